# Logins that the federation rules refuse.
admission.bad_uuid: "The skin site did not give a valid UUID for this player. Contact the skin site's operator."
admission.other_name: "The skin site answered about a different player, {1}. Sign in to your launcher again."
admission.unplayable_name: "Minecraft does not allow the name {1}. Change your name at your skin site."
admission.relayed_refused: "This player comes from {1}, and their login through {1} was refused. Ask an administrator for help."
admission.relayed_banned: "A banned player from {1} has the same UUID. Ask an administrator if this is a mistake."
admission.quarantined: "{1} is quarantined because it confirmed a login that never happened. Try again later, or ask an administrator."
admission.not_on_allowlist: "{1} is not on the allowlist. Ask an administrator for access."
admission.name_taken: "The name {1} belongs to another player. Choose a different name."
admission.name_reserved: "The name {1} is reserved for its owner at {2}. Choose a different name."
admission.wrong_address: "The game contacted yggate from {1}, but reached the game server from {2}. If yggate is behind a reverse proxy, its operator must set trusted_proxies."
admission.launcher_sign_in_off: "Signing in through {1} has been switched off. Sign in with a different account."

# Reports for operators.
loginlog.unknown_backend: "There is no backend named {1}. Check the spelling."
loginlog.online_list_off: "The list of online players is switched off. The operator can switch it on with online_window."

# Signing in to Mojang with an Xbox identity token.
mojang.application_not_approved: "Mojang has not approved the application that you signed in with. Tell the server's operator or the launcher's author."
mojang.token_rejected: "Mojang did not accept the identity token. Sign in to your Microsoft account again."
mojang.multiplayer_banned: "Mojang has banned this account from multiplayer. Contact Minecraft support to appeal."
mojang.multiplayer_off: "Multiplayer is switched off for this Microsoft account. A parent can allow it in the Xbox privacy settings."
mojang.no_profile: "This Microsoft account owns Minecraft but has not chosen a player name yet. Choose a name at minecraft.net, then try again."
mojang.no_game: "This Microsoft account has no copy of Minecraft: Java Edition. Sign in with the account that owns the game."

# Rate limits. {1} is the time to wait.
limit.busy: "The server is busy. Try again in {1}."
limit.unconfirmed_logins: "Too many unconfirmed logins came from your address, which is not a known game server. Try again in {1}."
limit.lookups: "Too many lookups came from your address. Try again in {1}."
limit.wrong_passwords: "Too many wrong passwords were entered. Try again in {1}."
limit.registrations: "Too many attempts to register came from your address. Try again in {1}."
limit.renames: "Too many name changes were made to this profile. Try again in {1}."
limit.joins: "This profile has tried to join a server too often. Try again in {1}."
limit.help_visits: "Too many visits came from your address. Try again in {1}."
limit.wrong_codes: "Too many wrong codes were entered. Try again in {1}."
limit.failed_sign_ins: "Too many sign-ins from your address have failed. Try again in {1}."
limit.sign_ins: "Too many sign-ins were started from your address. Try again in {1}."
limit.mails: "Too many e-mails were requested from your address. Try again in {1}."

# Audit rows.
history.profile_created_for_identity: "{1}, for {2}"
history.profile_created_for_account: "{1}, for a local account"
history.profile_renamed: "{1} to {2}"
history.identity_renamed: "identity {1}: {2} to {3}"
