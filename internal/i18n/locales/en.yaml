# The English catalogue. {1} stands for a message's first argument. To add a language, copy this file to one that is named after
# the language's tag, and translate it. The English text of the protocol entries is fixed by the protocols, so do not reword it.
#
# The database stores keys in audit rows and in MineSkin's queue, so keep a released key and the order of its arguments.
# The game shows at most 256 characters of a kick message.

language.name: English

access.invites: Invites
access.label: Who is this invite for?
access.invite: Create an invite
access.invites_unused: Invites are used only when accounts.registration is set to invite or players.
access.expires: Until {1}
access.allowlist: Allowlist
access.allowlist_means: "Enter backend:name or backend:UUID, such as mojang:Steve. The allowlist applies only to backends that have the setting allowlist: true."
access.requests: Allowlist requests
access.unlisted: "The allowlist of {1} is on, and some players who already have a profile are not on it. They cannot join. Players affected: {2}."
access.allow_existing: "Add these players to the allowlist"
access.add_many: "Add many players"
access.players: "Paste the names, one on each line"
access.players_file: "Or choose a text or CSV file"
access.players_backend: "Backend of these players"
access.players_hint: "A line can also be a UUID, or backend:name for a player of another backend."

account.profiles: Profiles
account.no_profiles: You do not have a profile yet.
account.manage: Manage
account.add_profile: Create
account.password: Change password
account.logins: Launcher sessions
account.no_logins: No launcher is signed in.
account.unbound: No profile selected
account.delete: Delete this account
account.banned: You are banned. Until the ban ends, you cannot link or unlink accounts, create a profile, or delete this account.
account.play_instead: Activate instead of {1}
account.set_password: Set a password
account.by_browser: signed in with the browser
account.unknown_scope: "{1} is not a scope. The scopes are {2}."
account.no_scope: "Choose at least one scope. The scopes are {1}."
account.needs_scope: "This operation needs the scope {1}, but the token has only {2}. Create a token with that scope."
account.needs_all_scopes: "This operation needs a token with every scope, but the token has only {1}."
account.last_admin: "{1} is the last administrator who can sign in. Make another account an administrator first."
account.too_many_changes: "Too many changes were made to this account. Try again in {1}."
account.reauthenticate: "Confirm your identity before you make this change."
account.no_session: "That session has already ended."
account.address_is_username: "This address cannot be removed, because it is your username and this server sends reset links to usernames. You can set another address instead."
account.bad_token_duration: "The token's duration is not valid: {1}"
account.recover_own_credential: "This request uses a credential that {1} created, which the recovery would revoke. Use another admin token, or the command yggate user recover."
account.export: "Download my data"

accounts.no_profile: No profile
accounts.search_for: Search by username or e-mail address
accounts.add: New account
accounts.add_profile: Add a profile to an account
accounts.stolen: Account was stolen

action.save: Save
action.remove: Remove
action.download: Download
action.revoke: Revoke
action.continue: Continue
action.cancel: Cancel
action.copy: Copy
action.copied: Copied
action.link: Link
action.unlink: Unlink
action.allow: Allow
action.open: Open
action.ban: Ban
action.unban: Unban
action.lock: Lock
action.unlock: Unlock
action.reset: Reset password
action.decline: Decline
action.delete: Delete
action.send: Send the link

actor.gateway: yggate (automatic)
actor.cli: command line
actor.console: server console
actor.upgrade: yggate upgrade
actor.mail: password reset by e-mail
actor.reset_link: password reset link
actor.player: a player
actor.verified_player: a verified player
actor.account: account {1}
actor.token: admin token {1}
actor.discord: Discord membership check
actor.erased: "an erased account"

address.none: Add an e-mail address, so that you can reset your password if you forget it.
address.confirmed: Password reset links are sent to {1}.
address.waiting: "{1} is not confirmed yet. Open the link that was sent to that address."
address.change: Set your e-mail address
address.means: This site will send a confirmation link to the address. After you confirm it, anyone who can read that mailbox can reset your password.
address.confirm_means: Anyone who can read the mailbox {1} will be able to reset the password of the account {2}.

admin_api.invite_duration_invalid: "The field duration is not valid: {1}"
admin_api.ban_duration_invalid: "The duration {1} is not valid. Use a length of time such as 30m, 12h or 7d, or leave it out for a permanent ban."
admin_api.number_out_of_range: "The parameter {1} must be a whole number from {2} to {3}."
admin_api.link_fields_required: "The fields profile and who are both required."
admin_api.banned_invalid: "The parameter banned must be true or false."
admin_api.account_required: "The field account is required. Give the owner's username or UUID."
admin_api.id_zero: "The field id must not be the all-zero UUID. Give another UUID or leave the field out."
admin_api.reload_rejected: "The new configuration was rejected, so the previous configuration is still in use: {1}"
admin_api.token_invalid: "The bearer token is missing, revoked or expired. Create a token with yggate token create."
admin_api.account_not_found: "No account has the username or UUID {1}."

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
admission.backend_removed: "This server no longer accepts players from {1}."
admission.uuid_banned: "The UUID {1} is banned on this server. If the ban was meant for someone else, ask an administrator."

allowed.summary: "Added: {1}. Already on the allowlist: {2}."
allowed.failed_count: "Unknown or invalid: {1}."
allowed.added: "Added"
allowed.failed: "Not added"
allowed.line: "Line {1}"
allowed.remaining: "Not checked yet"
allowed.remaining_means: "These players have not been added yet, because their backend limits lookups or did not respond. Continue to look them up."
allowed.retry: "Continue with these players"
allowed.back: "Back to the allowlist"

allowlist.not_listed: "{1} is not on the allowlist."
allowlist.request_not_needed: "{1} is not blocked by an allowlist, so no request is needed."
allowlist.too_many_requests: Too many allowlist requests are waiting. Contact an administrator.

api.selected_profile_invalid: "selectedProfile.id is not a valid UUID."
api.no_gift_codes: "This gateway has no gift codes."
api.url_required: "The query parameter url is missing. To upload a file, use PUT."
api.not_a_game_server: "{1} is not in game_servers. If it is the address of your game server, add it to that setting."
api.too_many_names: "At most {1} names can be looked up at once."

audit.create: created
audit.rename: renamed
audit.release_name: name released
audit.delete: deleted
audit.link: linked
audit.unlink: unlinked
audit.adopt: added to an account
audit.relinquish: removed from an account
audit.set_aside: deactivated
audit.bring_back: activated
audit.allow: added to the allowlist
audit.disallow: removed from the allowlist
audit.ban: banned
audit.unban: unbanned
audit.import: imported
audit.issue_pass: code or token created
audit.revoke_pass: code or token revoked
audit.create_account: account created
audit.change_account: account changed
audit.delete_account: account deleted
audit.set_texture: texture changed
audit.remove_texture: texture removed
audit.replace_key: signing key replaced
audit.verify: "verified"

audit_page.search_for: "Search by name, username or UUID"
audit_page.deleted_profile: "deleted profile"
audit_page.erase: "Erase personal data"

auth.no_account: "There is no account with the username {1}. Check the spelling."
auth.username_taken: "An account with the username {1} already exists. Choose another username."
auth.password_length: "Choose a password that has at least {1} characters and is no longer than {2} bytes of UTF-8 text."
auth.selected_profile_missing: "The selected profile does not exist. Choose another profile."
auth.selected_profile_not_yours: "The selected profile is not yours. Choose one of your own profiles."
auth.client_token_too_long: "clientToken is longer than {1} bytes. Send a shorter value, or leave it out."
auth.no_microsoft_backend: "This server does not accept Microsoft accounts from launchers. The operator can turn on launcher_login for the Mojang backend."
auth.identity_token_missing: "identityToken is missing. Send the token that Xbox Live issued."
auth.mojang_bad_uuid: "Mojang's reply has no valid UUID. Try again later."
auth.bad_label: "The label must be one line of at most {1} characters."
auth.negative_lifetime: "The lifetime cannot be negative ({1}). Give a duration such as 12h or 7d."
auth.bad_invite: "The invite is missing, used or expired. Ask an administrator for a new invite."
auth.bad_setup_link: "This setup link is wrong, used or expired. Restart yggate to get a new link."
auth.bad_reset_link: "This password reset link is wrong, used or expired. Ask for a new link."
auth.bad_secret: "This token or link is wrong, used or expired. Ask for a new one."
auth.no_invite: "No invite has the ID {1}. Check the list of invites."
auth.no_admin_token: "No admin token has the ID {1}. Check the list of tokens."
auth.no_secret: "No link or launcher password has the ID {1}. It may have been revoked already."
auth.verification_expired: "The verification has expired. Start again."
auth.no_usable_profile: "That account has no profile that the game can use. Create a profile at its skin site first."
auth.no_profile_selected: "This session has no profile selected. Select a profile in your launcher, or sign in with the profile's name."
auth.profile_not_yours: "That profile is not yours. Sign in with the account that owns it."
auth.registration_closed: "Registration is closed. Ask an administrator for an account."
auth.username_is_profile_name: "The username {1} is the name of another player's profile. Choose another username."
auth.password_at_backend: "You signed in with your {1} password. Change it at {1}."
auth.choose_link_option: "Choose one of the options."
auth.setup_done: "This server already has an administrator, so the setup link no longer works. Sign in instead."
auth.reset_needs_portal: "A reset link needs the portal, which is turned off. Set the password directly instead."
auth.profile_changed: "Your profile was changed while you were signing in. Try again."
auth.choose_profile: "Choose one of your profiles."
auth.suspended: "Your account is suspended because you left our Discord server or lost the required role. Access returns a few minutes after you get the role back."

badge.banned: banned
badge.set_aside: inactive
badge.locked: locked
badge.no_profile: "no profile"

ban.lift_first: "That would give a banned player a new way to play. Remove the ban on {1} ({2}) first."
ban.not_banned: "{1} is not banned."
ban.unknown_name: "No profile has the name {1}. To ban a player who has never joined, enter BACKEND:NAME, such as mojang:{1}, or a UUID."
ban.unknown_offline_name: "No profile has the name {1}. To ban a backend's player who has never joined, enter BACKEND:NAME, such as mojang:{1}. To stop accounts from creating this profile, ban its UUID, {2}."
ban.uuid_reused: "The profile {1} was deleted, and the profile {2} has its UUID now. If that is the same player, ban {2}."
ban.negative_length: A ban cannot last {1}. Enter a positive length of time.
ban.bad_reason: The reason for a ban must be one line of at most {1} characters.
ban.ambiguous_name: "Several players without a profile are banned under the name {1}. Enter the UUID from the list of bans instead, such as {2}."
ban.permanent: "{1} is banned."
ban.permanent_with_reason: "{1} is banned: {2}"
ban.temporary: "{1} is banned until {2}."
ban.temporary_with_reason: "{1} is banned until {2}: {3}"

bans.new: "Ban a player"
bans.player: "Profile name, UUID, or backend:name"
bans.player_hint: "The player does not need to have a profile. For a player who has never joined, enter the backend too, such as mojang:Steve."

body.unreadable: "The request body could not be read. Try again."
body.null: "The request body is null. Send a JSON object or array."
body.invalid_json: "The request body is not valid JSON. The first mistake is at byte {1}."
body.wrong_type: "The request body is the wrong type of JSON value. Check whether this route expects an object or an array."
body.field_wrong_type: "The field {1} has the wrong type."
body.json_required: "The Content-Type must be application/json."
body.field_unknown: "The field {1} is unknown. This route accepts these fields: {2}."
body.field_null: "The field {1} is null. Give it a value or leave it out."
body.too_large: "The request is larger than {1} KiB. Send a smaller file or less text."
body.timeout: "The request did not arrive in time. Check your connection and try again."
body.malformed_form: "The form could not be read, because it is malformed. Send it again."
body.multipart_required: "The request contains no file. Send the file as multipart/form-data."
body.file_missing: "The form has no part named file. Choose a file and try again."
body.form_required: "Send the parameters as a form, in application/x-www-form-urlencoded."

choose.lead: Each profile has its own inventory, and inventories cannot be merged.
choose.play_as: Play as {1}
choose.both: You will play as this profile with both this account and your {2} account {1}.
choose.earlier: If {1} had items on a server before, those items will not move to this profile.
choose.take_back: Unlink {1} from the other account
choose.play_as_instead: Play as {1} instead of {2}

confirm.delete_account: Permanently delete this account
confirm.delete_profile: Permanently delete this profile
confirm.unlink: Unlink
confirm.link: Link
confirm.bring_back: Activate this profile
confirm.reset: Create a password reset link
confirm.promote: Make administrator
confirm.demote: Remove administrator rights
confirm.remove_account: Delete this account
confirm.remove_profile: Delete this profile
confirm.detach: Detach
confirm.detach_all: Detach single sign-on and e-mail
confirm.recover: Recover a stolen account
confirm.remove_totp: Turn off two-factor authentication
confirm.erase_account: "Delete and erase"

confirm_means.delete_account: You will no longer be able to sign in with this account. You cannot undo this.
confirm_means.delete_profile: Only the profile is deleted, and you keep your account. You cannot undo this.
confirm_means.unlink: "Unlinking does not delete any profile. This is what will change:"
confirm_means.link: "The owner of that account will play as this profile, with its inventory and permissions. This is what will change:"
confirm_means.bring_back: "Activating this profile does not delete any other profile. This is what will change:"
confirm_means.reset: Anyone who has the link can take over the account, so give it only to the account's owner.
confirm_means.promote: This account will have the same rights as you.
confirm_means.demote: This account will no longer be an administrator. It keeps its profiles.
confirm_means.remove_account: Nobody will be able to sign in with this account again. You cannot undo this.
confirm_means.remove_profile: Other players will be able to use this profile's name and UUID. You cannot undo this.
confirm_means.detach: You will no longer be able to sign in with this provider, and you will be signed out in your other browsers. Your launcher sessions and launcher passwords keep working until you revoke them.
confirm_means.detach_all: Use this if the account was stolen. The account is signed out everywhere, and its launcher passwords and reset links stop working. Its password does not change, so create a password reset link afterwards.
confirm_means.recover: This removes the account's password, launcher passwords, second factor, single sign-on providers and e-mail address, and signs it out everywhere. The reset links, invites and API tokens that it created stop working. You then get a reset link for the owner, and a list of what to check.
confirm_means.remove_totp: The account is signed out everywhere, and then needs no code to sign in. First make sure that the request really comes from its owner.
confirm_means.erase_account: "The account is deleted if it still exists, and its username and e-mail address are removed from the audit log. Bans still apply. Earlier backups and log files are not changed. You cannot undo this."

consent.code: Enter the code that your launcher shows
consent.check: "Check that your own launcher is showing this code right now:"
consent.warning: Never use a code or link that someone else sent you. That person could then play as you and take your inventory.
consent.elsewhere: This launcher has a different IP address from your browser.
consent.means: The launcher will be able to join servers as this profile, rename the profile, and change the skins and capes of your profiles. It will not see your password. It stays signed in until you revoke its session on your account page.
consent.choose: Play as
consent.no_profile: You do not have a profile yet. Create a profile, and then open the link from your launcher again.
consent.waiting: A launcher is waiting for you. Continue signing in to it.

consequence.returns: "{2} can log in again, and normally gets the UUID of {1} back, with its inventory and any operator rights. To prevent that, ban the player."
consequence.never_played: "{1} has no profile here yet. The new profile has an inventory only if the UUID {2} played on the game server before yggate was installed."
consequence.stays_behind: "{2} does not move, and stays linked to {1}. To move it too, link it separately."
consequence.stays_linked: "{2} cannot join at the moment, but stays linked to {1}. To end that, unlink it."
consequence.stays_inactive: "The profile {1} stays inactive, because its player is banned."
consequence.not_allowed: "{1} cannot join, because it is not on the allowlist."
consequence.cannot_log_in: "{1} cannot join at the moment. The help page shows the player why."
consequence.backend_removed: "{1} cannot join, because its backend has been removed from this server."
consequence.no_profile: "No profile has the UUID {1} now. No player can get that UUID until the ban ends."
consequence.also_banned: "The same person's profile {1} is banned too."
consequence.other_ban: "The same person is still affected by the ban on {1}."
consequence.identity_not_covered: "{2} belongs to the same person, and can still play as {1}."
consequence.account_restricted: "The account {1} belongs to the same person. It cannot add a profile or a link until the ban ends."
consequence.provider_restricted: "{1} at {2} belongs to the same person. It cannot register another account until the ban ends."
consequence.identity: "{1} at {2}"
consequence.deleted: "The profile {1} is deleted. Its inventory and any operator rights stay on the game server, under its UUID."
consequence.plays_as: "{2} plays as {1}."
consequence.starts_afresh: "{1} gets a new profile at the next login. No items move to the new profile."
consequence.set_aside: The profile {1} becomes inactive. It keeps its inventory, and its player can get it back.
consequence.account_gets: Signing in with this account lets you play as {1}.
consequence.leaves_account: The profile {1} keeps its inventory, but no longer belongs to the account.
consequence.uploads_removed: "{1} loses the skin or cape that the account uploaded."
consequence.name_clash: "{2} has the same name as the profile {1}, and cannot join until one of them is renamed."
consequence.holds_old_name: "{2} still uses the old name to play as {1}, so nobody else can take that name."
consequence.covers: The ban also applies to {1}.
consequence.not_covered: The ban does not apply to {1}, which is another profile of the same person.
consequence.stays_banned: "{2} cannot join because {1} is banned."
consequence.still_gets_in: "{2} can still play as {1}. To prevent that, unlink it."
consequence.password_gets_in: The account that owns {1} can still sign in and play as that profile.
consequence.provider_gets_in: "{1} at {2} can still sign in to the account. To prevent that, detach it."
consequence.mail_gets_in: Anyone who reads mail to {1} can still reset the password. To prevent that, remove the address. An address that is the username cannot be removed, so secure that mailbox or have the account locked.

details.created: "Created"
details.registered_by: "Registered by verifying"
details.unconfirmed: "{1} (not confirmed)"
details.sign_in: "Sign-in methods"
details.totp: "Two-factor authentication"
details.launcher_password: "Launcher password: {1}"
details.sessions: "Sessions"
details.session_launcher: "launcher"
details.session_portal: "website"
details.personal_data: "Personal data"
details.export: "Download the data"
details.export_means: "The download is a JSON file with the account's details, profiles and history. It contains no passwords or tokens."

done.saved: Your changes have been saved.
done.registered: Your account has been created.
done.signed_out: You are signed out.
done.password: Your password has been changed, and your other sessions have been signed out.
done.revoked: Access has been revoked.
done.deleted: The account has been deleted.
done.profile_deleted: The profile has been deleted.
done.linked: The accounts are linked. Both now play as the same profile.
done.unlinked: The account has been unlinked.
done.banned: The profile is banned. If the player is online now, kick them from the game server, unless yggate is set up to do that through RCON.
done.allowed: The player has been added to the allowlist.
done.locked: The account is locked, and has been signed out everywhere.
done.asked: Your request has been sent. An administrator will review it.
done.added: The account has been created. Select Reset password next to it, and send the link to its owner.
done.sign_in_first: Sign in to continue.
done.attached: The provider is attached. You can now use it to sign in to this account.
done.detached: The provider has been detached.
done.reset_sent: If that address belongs to an account, you will receive a password reset link soon. Check your spam folder too.
done.confirmation_sent: You will receive a confirmation link soon. Check your spam folder too.
done.address_confirmed: Your e-mail address is confirmed.
done.launcher_allowed: The launcher can now sign in. Go back to your launcher.
done.denied: You declined the request. The launcher has no access to your account.
done.totp_off: Two-factor authentication is off.
done.erased: "The account has been deleted, and its personal data has been erased."

duration.second: "1 second"
duration.seconds: "{1} seconds"
duration.minute: "1 minute"
duration.minutes: "{1} minutes"
duration.hour: "1 hour"
duration.hours: "{1} hours"
duration.day: "1 day"
duration.days: "{1} days"

email.rate_limited: "Too many e-mails have been requested. Try again in {1}."
email.other_account: "This link is for another account. Sign in to that account, then open the link again."
email.too_many_accounts: "{1} accounts already use that e-mail address. Use another address."

erase.nothing_found: "There is nothing to erase. No account has the username {1}, and the audit log has no deleted account with that username."

error.forged: This form has expired, or was sent from another website. Reload the page and try again.
error.passwords_differ: The two passwords do not match. Enter them again.
error.invalid: Something that you entered is not valid. Check it and try again.
error.too_large: What you sent is too large. An image can be at most 1 MiB.
error.not_found: This page or item does not exist. It may have been deleted.
error.conflict: This is not possible at the moment. Reload the page to see what has changed.
error.forbidden: You do not have permission to do this.
error.rate_limited: There have been too many attempts. Wait a moment and try again.
error.unavailable: A service that this site needs is not responding. Try again in a moment.
error.bad_credentials: The username or password is wrong. If you have tried several times, wait 30 seconds before you try again.
error.bad_login: "Enter an e-mail address or a username, without spaces or the # sign."
error.bad_password: That password is too short or too long. Choose another password.
error.bad_name: A profile name can have up to 16 letters, digits or underscores.
error.bad_image: The file is not a valid PNG image of a supported size. A skin must be 64×64 or 64×32 pixels, and a cape must be 64×32, 46×22 or 22×17. HD images can be up to 16 times as wide and high.
error.no_source: Choose a file, or enter a URL or a player's name.
error.two_sources: Either choose a file, or enter a URL or a player's name. You cannot use both.
error.no_player: There is no player with that name. Check the spelling.
error.no_skin: That player does not have a skin that you can copy.
error.bad_invite: This code or link is wrong, has expired, or was already used. Ask for a new one.
error.login_taken: That username is already taken. Choose another username.
error.name_taken: Another player already uses that name. Choose another name.
error.banned: You cannot do this while you are banned.
error.profile_limit: This account already has the maximum number of profiles.
error.other_account: That account is already linked to another account or profile. Unlink it there first, and then link it here.
error.pending: Microsoft has not confirmed your sign-in yet. Finish signing in on Microsoft's page, and then select Continue.
error.expired: The sign-in or verification was declined or has expired. Start again.
error.no_xbox_account: This Microsoft account has no Xbox profile. Check that it is the account that you play with. To create an Xbox profile, sign in once at minecraft.net.
error.child_account: This Microsoft account belongs to a child. An adult must add it to a Microsoft family group first.
error.no_game: "This Microsoft account does not own Minecraft: Java Edition. If you use Game Pass, start the official launcher once, and then try again."
error.no_profile: That account does not have a profile yet. Create a profile at minecraft.net or on your skin site first.
error.bad_code: That verification code is wrong, was already used, or is more than 5 minutes old. Join the help server again to get a new code.
error.other_backend: That verification code belongs to a different kind of account than you chose, so it has been cancelled. If you are sure that you chose correctly, do not link anything, and tell an administrator.
error.no_password_there: "This site cannot check passwords for that skin site. Check the suffix after the # in your username, or use the \"Can't join?\" page."
error.unconfirmed: First confirm that this is your account, using the service that you sign in with.
error.not_member: To sign in with Discord, you must be a member of this community's Discord server and have the required role.
error.bad_address: That is not a valid e-mail address. Check it and try again.
error.bad_device_code: That code is wrong, was already used, or is more than 10 minutes old. Start the sign-in again in your launcher.
error.bad_token: You have been signed out. Sign in again.
error.bad_json: The request is not valid JSON.
error.bad_shape: A field in the request has the wrong type.
error.bad_media_type: The request has an unsupported content type. Reload the page and try again.
error.profile_assigned: This session already has a profile. Sign in again to choose another profile.

field.login: E-mail address or username
field.login_or_name: E-mail address, username or profile name
field.password: Password
field.current: Current password
field.new_password: New password
field.again: Repeat the password
field.name: Profile name (shown in the game)
field.invite: Invite code
field.who: Backend and player name
field.your_password: Your password at {1}

forgot.confirmed: Enter the e-mail address that you confirmed on your account page. If you did not confirm an address, ask an administrator for a password reset link.
forgot.any: Enter the e-mail address that you confirmed on your account page. If you did not confirm an address, enter the address that you sign in with.

grant.admin: "Made {1} an administrator. If the thief did this, remove the right and recover that account too."
grant.account: "Created the account {1}."
grant.password: "Set the password of {1}. If the thief did this, recover that account too."
grant.reset_link: "Created a reset link for {1}. The link no longer works. If the thief used it, recover that account too."
grant.invite: "Created the invite {1}. The invite no longer works, but someone may have registered with it."
grant.token: "Created the API token {1}, which no longer works."
grant.link: "Linked an identity to a profile: {1}. If the thief did this, unlink it."
grant.other: "Recorded by an earlier release: {1}"

help.lead: Verify the account that you play with. This page then shows why you could not join and how to fix it. You do not need an account on this site.
help.no_way: Account verification is not set up on this server. Check that your launcher uses one of the accounts listed below. If you still cannot join, ask an administrator.
help.with_code: Verify with a code from the game
help.another: Verify another account
help.join: Start the game with the account that you want to verify, and join the server below. The game will show you a verification code.
help.site: Which kind of account is it?
help.choose: Choose one
help.code: Verification code
help.own_code: Enter only a code that you see in your own game. If you enter a code from someone else, that person can take your inventory.
help.with_password: Verify with your skin site password
help.login: Username, followed by the suffix of your skin site
help.suffix: "For {1}, add #{2}."
help.password_how: This site sends your password to your skin site to check it, and does not store it.
help.local: If you play with an account on this site and are banned, the game and your account page will tell you.
help.player: "{1} ({2} account)"
help.welcome: You can join the server. You will play as {1}.
help.same_person: If that account is also yours, verify it below, and then link the two accounts.
help.same_local: "The player with that name has an account on this site. If that account is yours:"
help.sign_in_and_link: Sign in and link the two accounts
help.other_person: If that player is someone else, change your name at {1}.
help.register: Register on this site
help.ask: Ask to be added to the allowlist
help.linked: The {2} account {1} is linked.
help.if_undone: "This is what will change if you unlink it:"
help.unite: Link these two accounts
help.keep: Keep the inventory of the {2} account {1}
help.forget: Clear my verifications from this browser
help.holder: The player with that name uses the {2} account {1}.
help.register_instead: "You can also play with an account on this site, under a different name."
help.register_with_invite: "If you have an invite code, you can also play with an account on this site, under a different name."
help.same_person_ask: "If that account is also yours, ask an administrator to link the two accounts."
help.uuid_banned: "The UUID that you would get here is banned. The ban may be meant for another player who had the same UUID."
help.in_account: "The {2} account {1} is linked to an account on this site. If that account is not yours, unlink it."

help_screen.suspended: Rejoin our Discord server and get your role back to play.
help_screen.uuid_banned: "Your UUID is banned. Ask an administrator for help."
help_screen.relayed: "A player with your UUID was refused at another skin site.\nAsk an administrator for help."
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

hint.who: backend:name
hint.password: Use at least {1} characters.
hint.name: Use up to 16 letters, digits or underscores.
hint.name_pattern: A profile name can have up to 16 characters, and must match the pattern {1}

history.account_change: "{1}: {2}"
history.account_recovered: "recovered after theft; the password and all other credentials were removed"
history.account_created: "{1}"
history.account_created_admin: "{1}, as an administrator"
history.account_password: "password changed"
history.account_promoted: "made an administrator"
history.account_demoted: "no longer an administrator"
history.account_locked: "locked"
history.account_unlocked: "unlocked"
history.account_email_set: "e-mail address confirmed"
history.account_email_removed: "e-mail address removed"
history.account_sso_attached: "attached {1} at {2}"
history.account_sso_detached: "detached {1} at {2}"
history.account_detached_all: "detached all single sign-on providers and the e-mail address"
history.import: "accounts {1}, profiles {2}, identities {3}, allowlist entries {4}, images {5}"
history.import_with_credentials: "{1}, SSO identities {2}, launcher passwords {3}"
history.import_count: "{1} ({2} already here)"
history.account_suspended: suspended after losing its Discord membership or role
history.account_restored: restored after a suspension
history.key_planned: "published the next key, {1}"
history.key_switched: "switched to the planned key, {1}"
history.key_replaced_now: "switched immediately to the key {1}, and replaced the key of Yggdrasil Connect"
history.totp_enabled: two-factor authentication turned on
history.totp_removed: two-factor authentication turned off
history.totp_recovery_used: recovery code used
history.totp_recovery_replaced: recovery codes replaced
history.profile_created_for_identity: "{1}, for {2}"
history.profile_created_for_account: "{1}, for a local account"
history.profile_renamed: "{1} to {2}"
history.identity_renamed: "identity {1}: {2} to {3}"
history.erased: "(erased)"
history.account_erased: "erased the personal data of a deleted account"
history.registered_by: "Registered the account by verifying {1}"
history.ban_permanent: Banned permanently
history.ban_permanent_with_reason: "Banned permanently: {1}"
history.ban_temporary: Banned until {1}
history.ban_temporary_with_reason: "Banned until {1}: {2}"
history.profile_adopted: Added to the account after verifying {1}
history.profile_deactivated: Replaced by the profile {1}
history.profile_reactivated: Made active by its owner
history.profile_reactivated_as_replacement: Made active to replace the profile {1}
history.secret: "{1} {2}"
history.secret_about: "{1} {2} ({3})"
history.secret_kind.invite: "invite"
history.secret_kind.set_up_link: "set-up link"
history.secret_kind.reset_link: "reset link"
history.secret_kind.admin_token: "admin token"
history.secret_kind.address_link: "e-mail confirmation link"
history.secret_kind.launcher_password: "launcher password"

home.lead: You can join this Minecraft server with several kinds of account. If you link your accounts, you keep the same name and inventory with all of them.
home.address: Authentication server address
home.drag: Or drag this box into your launcher
home.sign_ins: Accounts that you can play with
home.local_open: An account on this site. Anyone can register.
home.local_invite: An account on this site. You need an invite code to register.
home.local_closed: Registration is closed. Ask an administrator to create an account for you.
home.as_usual: Start the game as usual and join the server.
home.launcher_login: "To see every player's skin, enter this site's address in your launcher, and add #{1} to the end of your username."
home.allowlist: allowlist only
home.local_players: An account on this site. You can register with an invite code, or by verifying one of the other accounts in this list.
home.microsoft: Microsoft account (premium, Mojang)
home.lead_local: "To join this Minecraft server, you need an account on this site."

identity.bad_format: "{1} is not in the form BACKEND:NAME or BACKEND:UUID, such as mojang:Steve."
identity.unknown_backend: The configuration has no backend named {1}. Its backends are {2}.
identity.not_at_backend: The backend {1} has no player {2}. Check the spelling.
identity.lookup_failed: "{1} has not logged in here, and could not be looked up: {2}"
identity.ambiguous: "{1} matches several identities: {2}. Enter the UUID instead of the name."
identity.unknown: "{1} is not known here. Check the backend and the name."

image.unreadable: "The image could not be read to its end. Try again."
image.too_large: "The image file is larger than {1} MiB. Choose a smaller file."
image.empty: "The image file is empty. Choose another file."
image.not_png: "The file is not a PNG image. Choose a PNG file."
image.other_format: "The image is a {1}. Save it as a PNG."
image.damaged: "The PNG is damaged or incomplete ({1}). Save or download it again."
image.not_encoded: "The image could not be encoded ({1}). Try another file."
image.skin_size: "The skin is {1} pixels. It must be 64x32 or 64x64, or up to {2} times one of those sizes."
image.cape_size: "The {1} is {2} pixels. It must be 64x32, 46x22 or 22x17, or up to {3} times one of those sizes."
image.kind.skin: "skin"
image.kind.cape: "cape"
image.kind.elytra: "elytra"

image_url.too_long: "The image URL is longer than {1} bytes. Use a shorter URL."
image_url.invalid: "The image URL is not a web address. Use an http or https URL at an address that is public or listed in fetch_allow."
image_url.has_credentials: "The image URL must not contain a user name or password. Use an http or https URL at an address that is public or listed in fetch_allow."
image_url.private: "The image URL leads to an address that is neither public nor listed in fetch_allow. Upload the file instead."
image_url.redirects: "The image URL redirects more than {1} times. Use a direct link to the image."
image_url.status: "The image's server answered with status {1}. Check the URL."
image_url.timeout: "The image could not be downloaded because the request timed out. Try again, or upload the file."
image_url.cancelled: "The image could not be downloaded because the request was cancelled. Try again."
image_url.unknown_host: "The image could not be downloaded because its host name was not found. Check the URL."
image_url.certificate: "The image could not be downloaded because its server's certificate is not trusted. Upload the file instead."
image_url.failed: "The image could not be downloaded because the connection failed or the reply was malformed. Check the URL."

kick.banned: You are banned.
kick.banned_until: "You are banned until {1}."
kick.with_reason: "{1} Reason: {2}"
kick.not_allowed: You are no longer on the allowlist. Ask an administrator for access.
kick.locked: Your account is locked. Ask an administrator for help.
kick.unlinked: Your account no longer plays as this profile. Join again to use your current profile.
kick.deleted: This profile was deleted.

launcher_password.bad_name: "Give the launcher password a name that is one line of at most {1} characters."
launcher_password.too_many: "An account can have at most {1} launcher passwords. Revoke one first."
launcher_password.name_taken: "You already have a launcher password with that name. Revoke it, or choose another name."

length.hour: 1 hour
length.day: 1 day
length.week: 1 week
length.month: 30 days
length.for_good: Permanent

letter.reset_subject: "Reset your password at {1}"
letter.reset_body: |
  Someone asked to reset the password of your account {3} at {1}. To choose a new password, open this link within an hour:

  {2}

  Then sign in with the username {3}. If you did not ask for this, you can ignore this e-mail. Your password will not change.
letter.confirmation_subject: "Confirm your e-mail address at {1}"
letter.confirmation_body: |
  To confirm this e-mail address for your account at {1}, open this link within a day and sign in:

  {2}

  You can then reset your password by e-mail. If you did not ask for this, you can ignore this e-mail.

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

link.lead: Verify another account of yours to link it. You then play as the same profile with either account, even while the other account's service is down.
link.none: You cannot link an account yourself on this server. Ask an administrator to link it for you.
link.microsoft_how: You will sign in on Microsoft's own website. This site never sees your password, and does not store your access token.
link.microsoft_start: Get a sign-in code
link.password_how: This site sends your password to {1} to check it, and does not store it.
link.login_at: Your username at {1}
link.password_at: Your password at {1}
link.proved: Link this account

link_for.invite: One person can register with this link within 7 days. Copy it now, because it will not be shown again.
link_for.reset: Anyone who has this link can set the account's password within 24 hours. Copy it now, because it will not be shown again.

linked_by.home: This account created the profile.
linked_by.account: The profile's owner linked this account.
linked_by.operator: An administrator linked this account.
linked_by.unknown: There is no record of who linked this account.
linked_by.proofs: A player linked this account after verifying both accounts.

linking.same_profile: "Those two accounts already play as the same profile, or are the same account."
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

login.forgot: If you forgot your password, ask an administrator for a password reset link.
login.elsewhere: Do you play with a Microsoft account or a skin site account?

loginlog.unknown_backend: "There is no backend named {1}. Check the spelling."
loginlog.online_list_off: "The list of online players is switched off. The operator can switch it on with online_window."

microsoft.open: "Open this page, and enter the code below:"
microsoft.return: When Microsoft says that you are signed in, come back here and select Continue.

mineskin.third_party: This site sends skins to MineSkin, a third-party service, so that every player can see them.
mineskin.cape_dropped: To make that possible, the cape is not shown.
mineskin.disabled: "MineSkin is switched off. Set mineskin.enabled to true first."
mineskin.retry: "Send to MineSkin again"

mineskin_cause.status: "MineSkin answered with status {1} and the error {2}"
mineskin_cause.key_refused: "MineSkin refused the API key with status {1} and the error {2}"
mineskin_cause.rate_limited: "MineSkin's rate limit was reached"
mineskin_cause.unexpected_reply: "the reply has status {1} and is not in MineSkin's format"
mineskin_cause.unreachable: "the request to MineSkin failed: {1}"
mineskin_cause.job_failed: "MineSkin's job failed"
mineskin_cause.job_failed_with: "MineSkin's job failed with the error {1}"
mineskin_cause.job_timeout: "MineSkin's job did not finish in time"
mineskin_cause.bad_signature: "the result is not signed by Mojang"
mineskin_cause.wrong_skin: "the result is not a skin of the model that was sent"

mojang.application_not_approved: "Mojang has not approved the application that you signed in with. Tell the server's operator or the launcher's author."
mojang.token_rejected: "Mojang did not accept the identity token. Sign in to your Microsoft account again."
mojang.multiplayer_banned: "Mojang has banned this account from multiplayer. Contact Minecraft support to appeal."
mojang.multiplayer_off: "Multiplayer is switched off for this Microsoft account. A parent can allow it in the Xbox privacy settings."
mojang.no_profile: "This Microsoft account owns Minecraft but has not chosen a player name yet. Choose a name at minecraft.net, then try again."
mojang.no_game: "This Microsoft account has no copy of Minecraft: Java Edition. Sign in with the account that owns the game."

name_pattern.mismatch: "The name {1} is not allowed here. Choose a name that matches the pattern {2}, has at most {3} characters, and contains no space, #, @, : or /."

nav.skip: Skip to the content
nav.admin: Admin
nav.sign_out: Sign out
nav.home: Back to the home page
nav.previous: Previous
nav.next: Next

obstacle.queued: The skin is in the queue for MineSkin.
obstacle.signing: MineSkin is processing the skin.
obstacle.retry: MineSkin could not process the skin. This site will try again later.
obstacle.outage: MineSkin is unavailable. This site will send the skin when MineSkin is back.
obstacle.download: The skin could not be downloaded. This site will try again later.
obstacle.refused: MineSkin rejected this image. Try another skin.
obstacle.given_up: Processing the skin failed too many times. Join the server again tomorrow, or try another skin.
obstacle.cape: If you hide or remove the cape, everyone will see the skin.
obstacle.resigned: The skin comes from Mojang, but Mojang's signature cannot be used, because of this server's settings or because the cape was changed.

old_history.created_local: "{1}, for an account on this site"
old_history.created: "{1}, for {2}"
old_history.renamed: "{1} to {2}"
old_history.banned: Permanent
old_history.banned_with_reason: "Permanent. Reason: {1}"
old_history.banned_until: Until {1}
old_history.banned_until_with_reason: "Until {1}. Reason: {2}"
old_history.deactivated: Replaced by {1}
old_history.activated: Instead of {1}
old_history.adopted: After verifying {1}

overview.latency: ms average response time
overview.last_failure: A request to {1} last failed on {2}. If this keeps happening, run "yggate doctor" to find the cause.
overview.no_backends: No backends are configured.
overview.refusals: Recently refused logins
overview.logins: Recent logins
overview.nothing: There is nothing here yet.
overview.details: Technical details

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

passwords.title: Launcher passwords
passwords.means: Use a launcher password when your launcher asks for a password. It does not work on this website. If you revoke it, the launchers that use it are signed out.
passwords.label: Which launcher or computer is this password for?
passwords.shown_once: In your launcher, enter {1} as the username, and the text below as the password. Copy it now, because it will not be shown again.
passwords.end_too: Changing your password also revokes all of your launcher passwords.

play.title: "How to play with an account on this site"
play.game_address: "Server address"
play.no_setup: "If you have an account with one of the services below, you do not need to register here or change your launcher."
play.others_need_nothing: "These steps are only for your account on this site. Players who use one of the other accounts on the front page do not need to set anything up."
play.add_server: "Add this authentication server address to a launcher that supports authlib-injector, such as PCL, HMCL or Fjord."
play.pcl: "Select a game version, and open 版本设置 (version settings), then 设置 (settings). Set 登录方式 (login method) to 第三方登录：Authlib Injector, and paste the address into 认证服务器 (auth server). Do not press 设置为 LittleSkin. Repeat this for each game version."
play.hmcl: "Open the account list, select New Auth Server, and paste the address. Then select the new server in the list."
play.sign_in: "Sign in to the launcher with your username and password from this site."
play.sign_in_without_password: "Sign in to the launcher with the username {1} and a launcher password, which you can create here:"
play.join: "Start the game, select Multiplayer, and add this server:"
play.join_unknown: "Start the game, select Multiplayer, and add the server. Ask an administrator for its address."

player.set_aside: This profile is inactive, so nobody can play as it. It keeps its UUID and inventory, so that its owner can use it again later.
player.source: Source
player.last_login: Last login
player.last_refusal: Last refused login
player.account: Account
player.link_means: Enter backend:name or backend:UUID, such as mojang:Steve. The owner of that account will play as this profile, with its inventory and permissions.
player.reason: Reason (the player can see it)
player.length: Duration
player.history: History
player.reason_unseen: Reason (the help server is off, so only players who sign in through this site can see it)
player.remove_skin: Remove the skin
player.remove_cape: Remove the cape
player.remove_elytra: Remove the elytra
player.image: Upload a PNG image to replace the current skin, cape or elytra
player.set_skin: Set as the skin
player.set_cape: Set as the cape
player.set_elytra: Set as the elytra
player.person: "The same person"
player.person_profile: "Profile"
player.person_identity: "Identity"
player.person_sso: "Single sign-on"
player.registered_by: "Registered by verifying {1}"
player.ban_reach: What to ban
player.ban_one: Only this profile
player.ban_person: All profiles of the same person

player_list.too_large: "The list is larger than the limit of {1} KiB. Split it into several lists."
player_list.too_many: "The list has more than {1} players. Split it into several lists."
player_list.spreadsheet: "The file is a spreadsheet or an archive. Save it as a CSV file, or paste the column of names."
player_list.json: "The file is JSON, not a list of names. To read a game server's whitelist.json, use yggate import server."
player_list.not_text: "Line {1} is not readable text. Save the file as UTF-8."
player_list.empty: "The list has no players."
player_list.text_and_file: "Either paste the names or choose a file, not both."
player_list.backend_missing: "Line {1} ({2}) does not name a backend. Choose a backend for the whole list (--backend on the command line), or write backend:name."
player_list.ambiguous_columns: "Line {1} has several values that could be names ({2}). Put one player on each line, or add a header row that calls the right column \"name\"."
player_list.two_name_columns: "The header on line {1} has two columns that could hold the names. Remove or rename one of them, such as \"{2}\"."
player_list.bad_quotes: "Line {1} has a quotation mark that is not closed. Remove it or close it."
player_list.read_as_gbk: "The file is not UTF-8 or UTF-16, so it was read as GBK. If names look wrong, save it as UTF-8."
player_list.header_skipped: "Line {1} ({2}) was skipped as a heading. If it is a player, write it as backend:name."
player_list.allowlist_off: "All players of {1} can join until you set allowlist: true for that backend."
player_list.unknown_backend: "No backend is called \"{1}\"."
player_list.bad_uuid: "This is not a valid UUID."
player_list.bad_name: "This is not a player name. A name has 1 to 16 characters and no spaces."
player_list.unknown_name: "{1} has no player with this name."
player_list.backend_failed: "The name was not checked, because {1} did not respond. Try again later."
player_list.out_of_time: "The lookups ended before this name was checked. Send it again."
player_list.only_header: "Line {1} was read as a heading, and no players follow it. If it names players, write each on its own line as backend:name."

players.search_for: Search by profile name, username or UUID
players.search: Search
players.none: No profile matches your search.
players.any: Any
players.total: "{1} in total"

portal.admins_only: Only administrators can open this page.
portal.lock_own_account: You cannot lock your own account.
portal.change_own_account: You cannot do this to your own account. Ask another administrator.
portal.choose_backend: Choose which kind of account you are verifying.
portal.bad_ban_duration: "{1} is not a valid duration. Use a number and a unit, such as 12h or 7d."
portal.confirm_again: This page was open for a while. Confirm that this is your account, and then try again.

profile.front: Front view
profile.back: Back view
profile.preview: Preview
profile.turn: Rotate
profile.unsaved: This is only a preview. Select Save to use it in the game.
profile.hd: This is an HD skin. Players need a mod such as CustomSkinLoader to see it.
profile.unusable: This file cannot be used. Choose a PNG image of one of the sizes above, no larger than 1 MiB.
profile.rejoin: You will see your changes the next time you join the server.
profile.skin: Skin
profile.skin_file: Upload a PNG image of 64×64 or 64×32 pixels
profile.skin_source: Or enter the URL of a skin, or the name of a player whose skin you want to copy
profile.arms: Arms
profile.detect: Automatic
profile.classic: Classic
profile.slim: Slim
profile.now_classic: Your saved skin has classic arms.
profile.now_slim: Your saved skin has slim arms.
profile.cape: Cape
profile.cape_file: Upload a PNG image of 64×32, 46×22 or 22×17 pixels
profile.rename: Rename
profile.rename_means: You keep your inventory. Other players can then take your old name, unless one of your linked accounts has that name.
profile.name_from: This name comes from your {1} account. To change the name, rename that account.
profile.identities: Linked accounts
profile.no_identities: No other account is linked to this profile.
profile.banned: This profile is banned.
profile.banned_until: This profile is banned until {1}.
profile.set_aside: This profile is inactive. To rename it, first activate it on your account page.
profile.delete: Delete this profile
profile.shared: Only an administrator can delete this profile, because another account created it or an administrator linked an account to it.
profile.hd_scaled: This is an HD skin, which the game cannot show without mods. Players will see a version with a lower resolution.
profile.identity_banned: The {3} account {2} cannot join the server, because the profile {1} is banned.

protocol.invalid_credentials: "Invalid credentials. Invalid username or password."
protocol.invalid_token: "Invalid token."
protocol.profile_assigned: "Access token already has a profile assigned."
protocol.mojang.name_not_found: "Couldn't find any profile with name {1}"
protocol.mojang.uuid_not_found: "Couldn't find any profile with UUID {1}"
protocol.mojang.name_count: "size must be between 1 and {1}"
protocol.mojang.invalid_name: "Invalid profile name"
protocol.mojang.invalid_new_name: "changeProfileName.profileName: Invalid profile name"
protocol.mojang.authentication_required: "The request requires user authentication"
protocol.mojang.cape_not_owned: "profile does not own cape"
protocol.not_a_uuid: "Not a valid UUID: {1}"

providers.title: Single sign-on
providers.continue: Continue with {1}
providers.gives_account: Use this service to sign in to an account on this site.
providers.no_account: The {2} user {1} does not have an account on this site yet.
providers.have_account: If you already have an account, attach this user to it.
providers.attach: Attach {1}
providers.attach_means: The {2} user {1} will be able to sign in as {3}, with full access to this account.
providers.switched_off: This site no longer offers this provider.
providers.confirm: Confirm with {1}
providers.confirm_first: First confirm that this is your account. You will return to this page afterwards.
providers.or_confirm: "Or confirm without your password:"
providers.confirmed: You have confirmed that this is your account.
providers.none_left: This account has no password, and this site no longer offers its single sign-on provider. Ask an administrator for a password reset link.

purge.no_profiles: "The database has no profiles of a backend named {1}."
purge.still_configured: "The backend {1} is still in the configuration. Remove it there first."
purge.removed: "The backend {1} is no longer in the configuration, so its players cannot log in. If you renamed the backend, change its name back, and set its title to change what players see."
purge.open: Delete its profiles
purge.summary: "Profiles to delete: {1}. Other players will be able to use their names and UUIDs. Bans stay in force. You cannot undo this."
purge.kept: "These profiles are kept, because they also belong to an account or to a player of another backend:"

reason.banned: The profile is banned.
reason.not_allowed: The player is not on this backend's allowlist.
reason.name_taken: Another profile already has this name. Link the two only if they belong to the same person.
reason.name_reserved: This name is reserved for its owner at another backend. The player needs to choose a different name.
reason.wrong_name: The backend replied with a different or invalid player name. Report this to the backend's operator.
reason.bad_uuid: The backend did not reply with a valid UUID. Report this to the backend's operator.
reason.relayed: This backend forwarded a player of another backend, and that player is not allowed to join. Check why the player was refused at the other backend.
reason.quarantined: The backend accepted a fake test login, so yggate has quarantined it. The quarantine ends when the backend rejects fake logins again.
reason.wrong_address: The player signed in and joined the server from different IP addresses. If yggate is behind a reverse proxy, check trusted_proxies.
reason.unverifiable: yggate had to check this player with another backend, which did not respond. Wait until that backend is back, or change the uuids setting.
reason.suspended: The account that owns this profile has left the Discord server or lost the required role.
reason.unavailable: "The login could not be checked, because a backend or the database did not respond. Nobody confirmed that this was the real player."
reason.rate_limited: "The login was not checked, because of a rate limit. If this happens to real players, list your game servers in game_servers."
reason.no_profile: "The launcher selected no profile, so the game showed \"Invalid session\". The player should sign in again, with the profile's name as the username."

receivers.title: Game servers and webhooks
receivers.state.unknown: Not contacted yet
receivers.state.up: Reached
receivers.state.down: Failing
receivers.state.stopped: Stopped by the receiver
receivers.pending: "Events waiting: {1}"
receivers.reached: "Last reached:"

recovery.done: The account's credentials have been removed. Send this reset link to its owner.
recovery.locked: The account is still locked. Unlock it so that its owner can sign in.
recovery.remaining: Check that this access belongs to the owner
recovery.grants: Access that this account gave out

refusals.search_for: "Search by player name or UUID"
refusals.means: "This list shows each player's latest refusal for each reason. It includes logins that could not be checked during an outage."
refusals.none: "No refusal matches. A player leaves no record if no backend confirms the login, for example with an offline account or a skin site that is not configured here."
refusals.all: "Search all refused logins"
refusals.search_instead: "Search the refused logins for this player"

register.set_up: Create the first administrator
register.name_optional: If you want to play with a Microsoft or skin site account, leave this field empty. You can link that account later.
register.submit: Create the account
register.sponsor: You have verified your {2} account {1}, so you do not need an invite code.
register.prove: If you have no invite code, verify the account that you already play with.

scope.read: Read accounts, profiles, lists and logs
scope.allowlist: Manage the allowlist
scope.bans: Manage bans
scope.invites: Manage invites
scope.accounts: Manage accounts, except administrators

search.none: "Nothing matches your search."

seen_by.everyone: Everyone can see this skin.
seen_by.gateway: Only players whose launcher signs in through this site can see this skin.
seen_by.backend: Only players who use the same skin site can see this skin.
seen_by.not_others: "Players who sign in with a Microsoft account or directly at a skin site will not see a skin that you upload here."

solved.admitted: "Solved: has joined since"
solved.allowed: "Solved: now on the allowlist"
solved.allowlist_off: "Solved: the allowlist is off"
solved.ban_ended: "Solved: the ban has ended"
solved.linked: "Solved: now linked to a profile"
solved.quarantine_ended: "Solved: the quarantine has ended"

sso.account_locked: "This account is locked. Ask an administrator to unlock it."
sso.too_many: "An account can have at most {1} single sign-on accounts attached. Detach one first."
sso.already_attached: "{1} is already attached to an account here. Sign in to that account instead."
sso.last_sign_in_method: "You could no longer sign in to this account without that provider. Set a password or attach another provider first."
sso.detach_needs_lock: "{1} has no password, so nobody could sign in to the account afterwards. Lock the account first, then detach its providers and create a reset link."
sso.declined: "The sign-in was declined or took too long. Start again."
sso.not_attached: "{1} is not attached to this account. At the provider, switch to the account that you attached, and try again."
sso.membership_required: "This server keeps checking your membership at {1}, so you cannot detach it yourself. Attach another {1} account first, or ask an administrator."
sso.not_reauthenticated: "{1} did not ask you to sign in again. Sign out there, and then try again."

state.unknown: not contacted yet
state.up: online
state.failing: having problems
state.down: offline
state.rate_limited: rate limited
state.quarantined: quarantined
state.suspended: Suspended

title.home: Welcome
title.login: Sign in
title.register: Register
title.reset: Choose a new password
title.problem: Something went wrong
title.account: My account
title.profile: Profile
title.link: Link another account
title.microsoft: Sign in with Microsoft
title.choose: Choose the profile to keep
title.admin_overview: Overview
title.admin_players: Profiles
title.admin_player: Profile
title.admin_accounts: Accounts
title.admin_access: Invites and allowlist
title.admin_link: One-time link
title.confirm: Confirm
title.outcome: Done
title.admin_bans: Bans
title.help: Can't join?
title.forgot: Forgot your password?
title.address: E-mail address
title.confirm_address: Confirm your e-mail address
title.attach: Attach
title.launcher_password: New launcher password
title.device_code: Sign in to your launcher
title.consent: Allow this launcher to sign in?
title.admin_recovery: Account recovered
title.admin_tokens: API tokens
title.admin_token: New API token
title.totp: Two-factor authentication
title.totp_code: Enter your code
title.totp_recovery: Recovery codes
title.admin_purge: Delete the profiles of a removed backend
title.admin_refusals: "Refused logins"
title.admin_audit: "Audit log"
title.admin_allowed: "Allowlist result"
title.admin_account: "Account"

tokens.means: Bots and scripts use these tokens for the admin API. A token that you create here stops working if your account is locked or stops being an administrator. Revoking a token also revokes the invites, reset links and tokens that it created.
tokens.create: Create a token
tokens.label: What it is for
tokens.lifetime: Valid for
tokens.no_expiry: No time limit
tokens.choose_lifetime: Choose how long the token is valid.
tokens.all_scopes: A token with all five scopes may do everything, including creating administrators and tokens.
tokens.created_by: "created by {1}"
tokens.shown_once: Copy the token now, because it will not be shown again.

totp.code: Two-factor code
totp.code_hint: Enter the 6-digit code from your authenticator app, or one of your recovery codes.
totp.lost: If you have lost your phone and your recovery codes, ask an administrator to turn off two-factor authentication.
totp.off: Protect your account with a code from an authenticator app, in addition to your password.
totp.on: "Two-factor authentication is on. Unused recovery codes: {1}."
totp.set_up: Set up two-factor authentication
totp.manage: Change two-factor authentication
totp.required: Administrators must turn on two-factor authentication before they can open the admin pages.
totp.scan: Scan this QR code with an authenticator app, or enter the key below into the app.
totp.qr: QR code for an authenticator app
totp.secret: Key for an authenticator app
totp.first_code: The 6-digit code that the app shows
totp.signs_out: Turning this on signs out your launchers and your other browsers.
totp.launchers: "In a launcher, use a launcher password or sign in through the browser. You can also type your password, a colon and the current code, as in password:123456."
totp.turn_on: Turn on
totp.turn_off: Turn off
totp.new_recovery: Create new recovery codes
totp.recovery_means: Save these codes somewhere safe. They are shown only once. If you lose your phone, each code works once in place of a code from the app. Any earlier recovery codes no longer work.
totp.badge: Two-factor
totp.wrong_code: The two-factor code is wrong. Check that the clock on your phone is correct, and try again.
totp.wrong_first_code: The code is wrong. Check that the app has the key on this page and that the clock on your phone is correct.
totp.used_code: That code has already been used. Wait for the app to show the next code.
totp.code_needed: "This account uses two-factor authentication, so a code is needed too. In a launcher, use a launcher password, or type password:123456 with the current code."
totp.too_many: "Too many wrong two-factor codes were entered. Try again in {1}, or use a recovery code in the portal."
totp.sign_in_expired: The sign-in has expired. Sign in again.
totp.setup_expired: This page was open for too long. Remove the entry from your app, and scan the new QR code.
totp.already_on: Two-factor authentication is already on. To use another app, turn it off first.
totp.not_on: "The account {1} does not use two-factor authentication."

value.bad_username: "A username must be an e-mail address or a name of 1 to {1} bytes, without spaces or #."
value.bad_server_id: serverId must have 1 to {1} bytes.
value.bad_name: "{1} is not a valid player name. Use 1 to {2} letters, digits or underscores."
value.bad_texture_kind: "{1} is not a kind of texture. Use skin, cape or elytra."
value.bad_skin_model: "{1} is not a skin model. Use slim or classic."

verification.used: "The verification of {1} has already been used, or a newer one has replaced it. Verify that account again."
verification.bad_code: That verification code is wrong, already used or more than five minutes old. Join the help server again to get a new code.
verification.other_backend: That verification code is for a player at another skin site, and has been cancelled. If you chose the site that you really use, do not link anything, and tell an administrator.
verification.expired: The verification has expired. Verify your account again.

way_out.banned: Wait until the ban ends, or contact an administrator.
way_out.not_allowed: Ask an administrator to add you to the allowlist.
way_out.name_taken: If both accounts are yours, link them. Otherwise, choose a different name.
way_out.name_reserved: If both accounts are yours, link them. Otherwise, choose a different name.
way_out.wrong_name: Sign in to your launcher again. If that does not help, report the problem to your skin site.
way_out.bad_uuid: Report the problem to your skin site.
way_out.relayed: To see the reason, verify your account at that other service.
way_out.quarantined: Report the problem to your skin site. You can join again when they have fixed it.
way_out.wrong_address: Turn off your VPN or proxy and try again, or ask an administrator.
way_out.unverifiable: Try again in a few minutes.
way_out.suspended: Join the Discord server again and get the role back. Your access returns a few minutes later.
way_out.no_profile: "Sign in again in the launcher, with the profile's name as your username."

webhook.requested: "{1} from {2} asks to be let in ({3})."
webhook.unbanned: "{1} is no longer banned."
webhook.linked: "{1} from {2} is now linked to the profile {3}."
webhook.registered: "The account {1} was created."
webhook.promoted: "The account {1} is now an administrator."
webhook.suspended: "The account {1} is suspended, because it left the Discord server or lost the required role."
webhook.restored: "The account {1} is no longer suspended."
webhook.quarantined: "{1} is quarantined, because it confirmed a login that never happened."
webhook.released: "{1} is no longer quarantined."

why.banned: You are banned.
why.not_allowed: You are not on the allowlist.
why.name_taken: Another player already uses your name.
why.name_reserved: Your name is reserved for the player who owns it on Mojang or on another skin site.
why.wrong_name: Your skin site replied with a different or invalid player name.
why.bad_uuid: Your skin site did not reply with a valid UUID.
why.relayed: Your skin site forwarded an account from another service, and that account is not allowed to join.
why.quarantined: Your skin site currently accepts fake logins, so this server has stopped trusting it for now.
why.wrong_address: You signed in and joined the server from different IP addresses.
why.unverifiable: A service that is needed to check your account did not respond.
why.suspended: Your account is suspended because you left the Discord server or lost the required role.
why.no_profile: "Your launcher has not selected a profile."

xbox.pending: "Microsoft has not confirmed the sign-in yet. Finish signing in at Microsoft, then continue here."
xbox.ended: "The Microsoft sign-in was declined or took too long ({1}). Start again."
xbox.no_profile: "This Microsoft account has no Xbox profile. Check that it is the account that you play with, or sign in once at minecraft.net to create the profile."
xbox.child_account: "This is a child's account. An adult must add it to their Microsoft family first."
xbox.refused: "Xbox Live refused this account (XErr {1}). Sign in at xbox.com to see why."
