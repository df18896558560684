# /usr/share/doc/yggate/config.yaml shows every key.
# After an edit, run: sudo systemctl reload yggate
# A change to listen, public_url or the storage needs a restart instead.

listen: 127.0.0.1:8080              # :8080 listens on every interface
public_url: http://localhost:8080   # the address that players and game servers use
data_dir: /var/lib/yggate           # the only folder that the service may write to

# Upstream servers, most trusted first. A name is permanent: players are stored under it.
backends:
  - name: mojang
    type: mojang
    # Unmodified clients trust only Mojang's signature, so keeping it lets everyone see these skins.
    textures: passthrough
