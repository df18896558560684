package edge

import (
	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/secret"
	"github.com/yggate/yggate/localauth"
)

// PasswordRequest is the body of authenticate and of signout.
type PasswordRequest struct {
	Username    profile.Login      `json:"username"`
	Password    secret.Password    `json:"password"`
	ClientToken secret.ClientToken `json:"clientToken"`
	RequestUser bool               `json:"requestUser"`
	Agent       struct {
		Name string `json:"name"`
	} `json:"agent"`
}

// Credentials returns the username and the password.
func (r PasswordRequest) Credentials() localauth.Credentials {
	return localauth.Credentials{Login: r.Username, Password: r.Password}
}

// TokenRequest is the body of refresh, validate and invalidate.
type TokenRequest struct {
	AccessToken secret.Token       `json:"accessToken"`
	ClientToken secret.ClientToken `json:"clientToken"`
	RequestUser bool               `json:"requestUser"`
	Selected    *struct {
		ID string `json:"id"`
	} `json:"selectedProfile"`
}

// Bearer returns the access token and the client token.
func (r TokenRequest) Bearer() localauth.Bearer {
	return localauth.Bearer{AccessToken: r.AccessToken, ClientToken: r.ClientToken}
}

// Choice returns the ID of the profile to select, or nil if the request selects none.
func (r TokenRequest) Choice() (*profile.ID, error) {
	if r.Selected == nil {
		return nil, nil
	}
	id, err := profile.ParseID(r.Selected.ID)
	if err != nil {
		return nil, fault.New(fault.Invalid, "api.selected_profile_invalid")
	}
	return &id, nil
}

// GrantResponse is the reply of authenticate and of refresh.
type GrantResponse struct {
	AccessToken secret.Token       `json:"accessToken"`
	ClientToken secret.ClientToken `json:"clientToken"`
	Available   []profile.Ref      `json:"availableProfiles,omitzero"`
	Selected    profile.Ref        `json:"selectedProfile,omitzero"`
	User        *user              `json:"user,omitempty"`
}

type user struct {
	ID         profile.ID     `json:"id"`
	Properties []userProperty `json:"properties"`
}

type userProperty struct {
	Name  string `json:"name"`
	Value string `json:"value"`
}

// NewGrantResponse builds the reply for a grant. It includes the user object only if withUser is true.
func NewGrantResponse(grant localauth.Grant, withUser bool) GrantResponse {
	response := GrantResponse{
		AccessToken: grant.AccessToken, ClientToken: grant.ClientToken, Available: grant.Available, Selected: grant.Selected,
	}
	if withUser {
		response.User = &user{ID: grant.User, Properties: []userProperty{}}
		if grant.Language != "" {
			response.User.Properties = append(response.User.Properties, userProperty{"preferredLanguage", grant.Language})
		}
	}
	return response
}
