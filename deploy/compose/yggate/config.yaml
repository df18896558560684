# Both replicas read this file. compose.yaml gives them the database and Redis.
# The config.yaml at the top of the repository shows every key.

public_url: http://localhost:8080   # the address that players and game servers use
trusted_proxies: [172.29.80.2/32]   # only the load balancer
drain_delay: 5s                     # the balancer notices within about 2 s

# Upstream servers, most trusted first. A name is permanent: players are stored under it.
backends:
  - name: mojang
    type: mojang
    # Unmodified clients trust only Mojang's signature, so keeping it lets everyone see these skins.
    textures: passthrough
