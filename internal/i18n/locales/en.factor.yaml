audit.replace_key: signing key replaced
history.key_planned: "published the next key, {1}"
history.key_switched: "switched to the planned key, {1}"
history.key_replaced_now: "switched immediately to the key {1}, and replaced the key of Yggdrasil Connect"
