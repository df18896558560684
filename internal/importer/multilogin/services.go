package multilogin

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"net/url"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"gopkg.in/yaml.v3"

	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/importer"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/textfile"
)

type serviceID int

const maxServiceID = 127

// placeholderName returns a placeholder backend name for a service that cannot be converted automatically. The service's
// players can log in as soon as the operator adds a backend with that name.
func (id serviceID) placeholderName() profile.Backend {
	return profile.Backend(fmt.Sprint("multilogin-", int(id)))
}

// service says which backend a MultiLogin service's players are stored under.
type service struct {
	backend profile.Backend
	// placeholder is whether backend is a placeholderName.
	placeholder bool
	floodgate   bool
}

type serviceFile struct {
	row importer.Row

	ID             string `yaml:"id"`
	Name           string `yaml:"name"`
	Type           string `yaml:"serviceType"`
	InitUUID       string `yaml:"initUUID"`
	InitNameFormat string `yaml:"initNameFormat"`
	Whitelist      string `yaml:"whitelist"`
	// HasJoined is the setting that MultiLogin 0.5 had instead of Type and Auth.
	HasJoined yaml.Node `yaml:"hasJoined"`
	Auth      struct {
		Official struct {
			SessionServer string `yaml:"sessionServer"`
		} `yaml:"official"`
		BlessingSkin struct {
			APIRoot string `yaml:"apiRoot"`
		} `yaml:"blessingSkin"`
		Custom struct {
			URL    string `yaml:"url"`
			Method string `yaml:"method"`
		} `yaml:"custom"`
		Proxy struct {
			Type string `yaml:"type"`
		} `yaml:"authProxy"`
	} `yaml:"yggdrasilAuth"`
}

func readServices(source importer.Source, batch *importer.Batch) (map[serviceID]service, error) {
	files, err := readServiceFiles(filepath.Join(source.Dir, "services"), batch)
	if err != nil {
		return nil, err
	}
	// yggate lists backends in order of trust, but MultiLogin's services have no such order. Put Mojang first.
	order := slices.SortedFunc(maps.Keys(files), func(a, b serviceID) int {
		return cmp.Or(trueFirst(constant(files[a].Type) == "OFFICIAL", constant(files[b].Type) == "OFFICIAL"), cmp.Compare(a, b))
	})
	services := map[serviceID]service{}
	var ids []serviceID
	var upstreams []importer.Upstream
	for _, id := range order {
		if wanted, instead := files[id].upstream(id, batch); instead != nil {
			services[id] = *instead
		} else {
			ids, upstreams = append(ids, id), append(upstreams, wanted)
		}
	}
	for i, name := range batch.AddBackends(source, upstreams) {
		services[ids[i]] = service{backend: name}
		files[ids[i]].noteDifferences(name, source.Config, batch)
	}
	return services, nil
}

func readServiceFiles(dir string, batch *importer.Batch) (map[serviceID]*serviceFile, error) {
	entries, err := os.ReadDir(dir)
	if err != nil {
		return nil, fmt.Errorf("the services folder is needed to tell where players are from: %w", err)
	}
	files := map[serviceID]*serviceFile{}
	for _, entry := range entries {
		if entry.IsDir() || !strings.EqualFold(filepath.Ext(entry.Name()), ".yml") {
			continue
		}
		path := filepath.Join(dir, entry.Name())
		file, err := readYAML(path, serviceFile{row: importer.Row("services/" + entry.Name())})
		if err != nil {
			return nil, err
		}
		id, err := strconv.Atoi(file.ID)
		if err != nil || id < 0 || id > maxServiceID {
			batch.Skip(file.row, "it has no id from 0 to %d, so MultiLogin ignores it too", maxServiceID)
			continue
		}
		if other := files[serviceID(id)]; other != nil {
			return nil, fmt.Errorf("%s and %s both have the id %d; remove the one that was not in use", other.row, file.row, id)
		}
		if err := textfile.Check(file.Type, file.Whitelist, file.address()); err != nil {
			return nil, fmt.Errorf("%s: %w", path, err)
		}
		files[serviceID(id)] = &file
	}
	return files, nil
}

// upstream converts the service to a backend. If that is not possible, instead says where to store its players.
func (f *serviceFile) upstream(id serviceID, batch *importer.Batch) (_ importer.Upstream, instead *service) {
	if constant(f.Type) == "FLOODGATE" {
		batch.Note("%s: Bedrock players do not log in through yggate. "+
			"Their profiles are kept, but from now on only Floodgate decides their UUIDs.", f.row)
		return importer.Upstream{}, &service{floodgate: true}
	}
	if f.InitUUID != "" && constant(f.InitUUID) != "DEFAULT" || f.InitNameFormat != "" && f.InitNameFormat != "{name}" {
		batch.Note("%s: yggate has no equivalent of initUUID and initNameFormat. Imported players keep their UUIDs and names. "+
			"New players get the UUID and name from their backend.", f.row)
	}
	whitelist := isTrue(f.Whitelist)
	wanted, err := f.backend()
	if err != nil {
		batch.Note("%s: %v. Its players can log in after you add its authlib-injector API as a backend with name: %s and allowlist: %t.",
			f.row, err, id.placeholderName(), whitelist)
		return importer.Upstream{}, &service{backend: id.placeholderName(), placeholder: true}
	}
	// MultiLogin forwards textures unchanged.
	wanted.Allowlist, wanted.Textures = whitelist, config.TexturesPassthrough
	return importer.Upstream{Label: textfile.Label(f.Name), Backend: wanted}, nil
}

func (f *serviceFile) noteDifferences(name profile.Backend, cfg *config.Config, batch *importer.Batch) {
	whitelist := isTrue(f.Whitelist)
	differs := func(b config.Backend) bool { return b.Name == name && b.Allowlist != whitelist }
	if slices.ContainsFunc(slices.Concat(cfg.Backends, batch.Backends), differs) {
		batch.Note("%s has whitelist: %t. To admit the same people, the backend %s needs allowlist: %[2]t.", f.row, whitelist, name)
	}
	if proxy := constant(f.Auth.Proxy.Type); proxy != "" && proxy != "DIRECT" {
		batch.Note("%s uses an authProxy. Set proxy on the backend %s if it is still needed.", f.row, name)
	}
}

// address returns the URL for the service's type. MultiLogin's templates also contain example URLs for the other types.
func (f *serviceFile) address() string {
	switch constant(f.Type) {
	case "OFFICIAL":
		return f.Auth.Official.SessionServer
	case "BLESSINGSKIN":
		return f.Auth.BlessingSkin.APIRoot
	case "CUSTOMYGGDRASIL":
		return f.Auth.Custom.URL
	}
	return ""
}

func (f *serviceFile) backend() (config.Backend, error) {
	switch constant(f.Type) {
	case "OFFICIAL":
		backend := config.DefaultBackend("", config.TypeMojang)
		var err error
		backend.Endpoints.Session, err = plainURL(cmp.Or(f.address(), string(backend.Endpoints.Session)))
		return backend, err
	case "BLESSINGSKIN":
		return injectorAt(f.address())
	case "CUSTOMYGGDRASIL":
		if constant(f.Auth.Custom.Method) == "POST" {
			return config.Backend{}, errors.New("it uses POST requests, which yggate does not support")
		}
		return customBackend(f.address())
	}
	if f.Type == "" && !f.HasJoined.IsZero() {
		return config.Backend{}, errors.New("it has the layout of MultiLogin 0.5 (hasJoined instead of serviceType and yggdrasilAuth), " +
			"but yggate reads only version 0.6")
	}
	return config.Backend{}, fmt.Errorf("the serviceType %.32q is unknown", f.Type)
}

// customBackend finds the API that a hasJoined URL belongs to.
func customBackend(hasJoined string) (config.Backend, error) {
	address, query, _ := strings.Cut(strings.TrimSpace(hasJoined), "?")
	parameters, _ := url.ParseQuery(query)
	for _, usual := range []string{"username", "serverId", "ip"} {
		parameters.Del(usual)
	}
	root, standard := strings.CutSuffix(address, "/sessionserver/session/minecraft/hasJoined")
	switch {
	case len(parameters) > 0:
		return config.Backend{}, errors.New("its URL has parameters that yggate does not send")
	case standard:
		return injectorAt(root)
	case address == "https://authserver.ely.by/session/hasJoined":
		return injectorAt(string(importer.ElyBy))
	case address == "https://sessionserver.mojang.com/session/minecraft/hasJoined":
		return config.DefaultBackend("", config.TypeMojang), nil
	}
	return config.Backend{}, errors.New("its URL is not part of an authlib-injector API")
}

func injectorAt(root string) (backend config.Backend, err error) {
	backend = config.DefaultBackend("", config.TypeAuthlibInjector)
	backend.URL, err = plainURL(root)
	return backend, err
}

// plainURL normalises a URL as package config does, so that the two can be compared. Its error never quotes the URL,
// which may contain a password.
func plainURL(text string) (config.URL, error) {
	parsed, err := url.Parse(strings.TrimSpace(text))
	if err != nil || parsed.Scheme != "http" && parsed.Scheme != "https" || parsed.Hostname() == "" || parsed.User != nil ||
		strings.ContainsAny(text, "?#") {
		return "", errors.New("its address is not a plain http or https URL")
	}
	parsed.Host = strings.ToLower(parsed.Host)
	return config.URL(strings.TrimRight(parsed.String(), "/")), nil
}
