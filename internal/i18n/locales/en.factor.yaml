audit.replace_key: signing key replaced
history.key_planned: "published the next key, {1}"
history.key_switched: "switched to the planned key, {1}"
history.key_replaced_now: "switched immediately to the key {1}, and replaced the key of Yggdrasil Connect"
consent.waiting: A launcher is waiting for you. Continue signing in to it.
sso.not_reauthenticated: "{1} did not ask you to sign in again. Sign out there, and then try again."
portal.confirm_again: This page was open for a while. Confirm that this is your account, and then try again.
