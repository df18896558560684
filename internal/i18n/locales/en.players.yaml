consequence.identity: "{1} at {2}"
consequence.deleted: "The profile {1} is deleted. Its inventory and any operator rights stay on the game server, under its UUID."
consequence.plays_as: "{2} plays as {1}."
consequence.starts_afresh: "{1} gets a new profile at the next login, with the inventory of that profile's own UUID."
consequence.set_aside: The profile {1} becomes inactive. It keeps its inventory, and its player can get it back.
consequence.account_gets: Signing in with this account lets you play as {1}.
consequence.leaves_account: The profile {1} keeps its inventory, but no longer belongs to the account.
consequence.uploads_removed: "{1} loses the skin or cape that the account uploaded."
consequence.name_clash: "{2} cannot join while {1} has that name. One of them must be renamed."
consequence.holds_old_name: "{2} still uses the old name to play as {1}, so nobody else can take that name."
consequence.covers: The ban also applies to {1}.
consequence.not_covered: The ban does not apply to {1}, which is another profile of the same person.
consequence.stays_banned: "{2} cannot join because {1} is banned."
consequence.still_gets_in: "{2} can still play as {1}. To prevent that, unlink it."
consequence.password_gets_in: The account that owns {1} can still sign in and play as that profile.
consequence.provider_gets_in: "{1} at {2} can still sign in to the account. To prevent that, detach it."
consequence.mail_gets_in: Anyone who reads mail to {1} can still reset the password. To prevent that, remove the address. An address that is the username cannot be removed, so secure that mailbox or have the account locked.

ownership.not_your_profile: That profile does not belong to your account.
ownership.not_your_account: You can delete only your own account.
ownership.account_required: You need an account on this server to do that. Register or sign in first.
ownership.last_identity: After that change, nobody could play as {1} ({2}). Link another account to the profile first, or delete the profile.
ownership.delete_needs_admin: The profile {1} was created by an account at {2}, so only an administrator can delete it.
ownership.delete_has_other_link: "{1} at {2} plays as {3} through a link that this account did not make. Unlink it first."
ownership.profile_limit: This account has reached its limit of profiles, which is {1}.
ownership.inactive: The profile {1} is inactive. Choose an active profile.
ownership.not_inactive: "{1} is not one of your inactive profiles."
ownership.name_without_backend: Enter the profile's name without the backend, such as {1}.
ownership.no_such_profile: No profile has the name or UUID {1}.
ownership.name_of_identity: "{1} is the name of a linked identity that plays as {2}. To delete that profile, enter its own name or its UUID, {3}."
ownership.uuid_taken: The UUID {1} already belongs to {2}.
ownership.name_has_banned_uuid: The name {1} would get the UUID of a banned player. Choose another name.
ownership.rename_at_backend: This name comes from {1}. Change it there.
ownership.rename_banned: A banned profile cannot be renamed.
ownership.rename_inactive: An inactive profile cannot be renamed. Make it active first.

linking.unplayable_name: The game does not allow the name {1}. Change the name at the skin site first.
linking.already_plays_as: "{1} already plays as {2}."
linking.no_profile: "{1} is not linked to any profile."
linking.original_profile: "{1} cannot be unlinked, because it created the profile {2}. Link it to another profile, or delete {2}."
linking.already_linked: "{1} is already linked to this account."
linking.linked_elsewhere: "{1} is linked to another account or profile. Remove that link first, and then link it here."
linking.profile_deleted: The profile of {1} has just been deleted. Start again.
linking.nothing_to_unlink: "{1} is not linked to any account or profile."
linking.needs_two: Choose two different accounts to link.
linking.profile_shared: Another linked account also plays as {1}. Keep that profile, or unlink the other account first.
linking.nothing_to_keep: That account has not played here, so it has no profile to keep. Keep the other account's profile.
linking.cannot_unlink: That link no longer exists, or you are not allowed to remove it.
linking.has_account: "{1} already has an account here. Sign in to that account."

identity.bad_format: "{1} is not in the form BACKEND:NAME or BACKEND:UUID, such as mojang:Steve."
identity.unknown_backend: The configuration has no backend named {1}. Its backends are {2}.
identity.not_at_backend: The backend {1} has no player {2}. Check the spelling.
identity.lookup_failed: "{1} has not logged in here, and could not be looked up: {2}"
identity.ambiguous: "{1} matches several identities: {2}. Enter the UUID instead of the name."
identity.unknown: "{1} is not known here. Check the backend and the name."

allowlist.not_listed: "{1} is not on the allowlist."
allowlist.request_not_needed: "{1} is not blocked by an allowlist, so no request is needed."
allowlist.too_many_requests: Too many allowlist requests are waiting. Contact an administrator.

ban.negative_length: A ban cannot last {1}. Enter a positive length of time.
ban.bad_reason: The reason for a ban must be one line of at most {1} characters.
ban.ambiguous_name: "Several players without a profile are banned under the name {1}. Enter the UUID from the list of bans instead, such as {2}."
ban.permanent: "{1} is banned."
ban.permanent_with_reason: "{1} is banned: {2}"
ban.temporary: "{1} is banned until {2}."
ban.temporary_with_reason: "{1} is banned until {2}: {3}"

protocol.not_a_uuid: "Not a valid UUID: {1}"
value.bad_username: "A username must be an e-mail address or a name of 1 to {1} bytes, without spaces or #."
value.bad_server_id: serverId must have 1 to {1} bytes.
value.bad_name: "{1} is not a valid player name. Use 1 to {2} letters, digits or underscores."
value.bad_texture_kind: "{1} is not a kind of texture. Use skin, cape or elytra."
value.bad_skin_model: "{1} is not a skin model. Use slim or classic."

verification.bad_code: That verification code is wrong, already used or more than five minutes old. Join the help server again to get a new code.
verification.other_backend: That verification code is for a player at another skin site, and has been cancelled. If you chose the site that you really use, do not link anything, and tell an administrator.
verification.expired: The verification has expired. Verify your account again.

history.ban_permanent: Banned permanently
history.ban_permanent_with_reason: "Banned permanently: {1}"
history.ban_temporary: Banned until {1}
history.ban_temporary_with_reason: "Banned until {1}: {2}"
history.profile_adopted: Added to the account after verifying {1}
history.profile_deactivated: Replaced by the profile {1}
history.profile_reactivated: Made active by its owner
history.profile_reactivated_as_replacement: Made active to replace the profile {1}

help_screen.invitation: Can't join? Come here.
help_screen.welcome: You can join as {1}.
help_screen.banned: You are banned. Only an administrator can lift the ban.
help_screen.banned_until: You are banned until {1}.
help_screen.not_allowed: You are not on the allowlist. Ask to be added.
help_screen.wrong_address: You signed in from another IP address. Try without a VPN.
help_screen.name_clash: "Another player has your name. If it is you, link the two.\nIf not, change your name, and then join again."
help_screen.unconfirmed: "This server could not verify your account.\nRestart your launcher and sign in with a supported account."
help_screen.unavailable: "An authentication server is not answering.\nTry again in a few minutes."
help_screen.rate_limited: Too many visits from your IP address. Try again in a minute.
help_screen.about_code: Enter it on that page within 5 minutes. Do not share it.
