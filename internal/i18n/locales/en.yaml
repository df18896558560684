language.name: English

duration.second: "1 second"
duration.seconds: "{1} seconds"
duration.minute: "1 minute"
duration.minutes: "{1} minutes"
duration.hour: "1 hour"
duration.hours: "{1} hours"
duration.day: "1 day"
duration.days: "{1} days"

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

nav.skip: Skip to the content
nav.admin: Admin
nav.sign_out: Sign out
nav.home: Back to the home page
nav.previous: Previous
nav.next: Next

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

badge.banned: banned
badge.set_aside: inactive
badge.locked: locked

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

hint.who: backend:name
hint.password: Use at least {1} characters.
hint.name: Use up to 16 letters, digits or underscores.
hint.name_pattern: A profile name can have up to 16 characters, and must match the pattern {1}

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

login.forgot: If you forgot your password, ask an administrator for a password reset link.
login.elsewhere: Do you play with a Microsoft account or a skin site account?

register.set_up: Create the first administrator
register.name_optional: If you already play here with another account and want to link it, leave this field empty.
register.submit: Create the account
register.sponsor: You have verified your {2} account {1}, so you do not need an invite code.
register.prove: If you have no invite code, verify the account that you already play with.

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

profile.front: Front view
profile.back: Back view
mineskin.third_party: This site sends skins to MineSkin, a third-party service, so that every player can see them.
mineskin.cape_dropped: To make that possible, the cape is not shown.
seen_by.everyone: Everyone can see this skin.
seen_by.gateway: Only players whose launcher signs in through this site can see this skin.
seen_by.backend: Only players who use the same skin site can see this skin.
obstacle.queued: The skin is in the queue for MineSkin.
obstacle.signing: MineSkin is processing the skin.
obstacle.retry: MineSkin could not process the skin. This site will try again later.
obstacle.outage: MineSkin is unavailable. This site will send the skin when MineSkin is back.
obstacle.download: The skin could not be downloaded. This site will try again later.
obstacle.refused: MineSkin rejected this image. Try another skin.
obstacle.given_up: Processing the skin failed too many times. Join the server again tomorrow, or try another skin.
obstacle.cape: If you hide or remove the cape, everyone will see the skin.
obstacle.resigned: The skin comes from Mojang, but Mojang's signature cannot be used, because of this server's settings or because the cape was changed.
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

link.lead: Verify another account of yours to link it. You then play as the same profile with either account, even while the other account's service is down.
link.none: You cannot link an account yourself on this server. Ask an administrator to link it for you.
link.microsoft_how: You will sign in on Microsoft's own website. This site never sees your password, and does not store your access token.
link.microsoft_start: Get a sign-in code
link.password_how: This site sends your password to {1} to check it, and does not store it.
link.login_at: Your username at {1}
link.password_at: Your password at {1}
link.proved: Link this account

microsoft.open: "Open this page, and enter the code below:"
microsoft.return: When Microsoft says that you are signed in, come back here and select Continue.

choose.lead: Each profile has its own inventory, and inventories cannot be merged.
choose.play_as: Play as {1}
choose.both: You will play as this profile with both this account and your {2} account {1}.
choose.earlier: If {1} had items on a server before, those items will not move to this profile.
choose.take_back: Unlink {1} from the other account
choose.play_as_instead: Play as {1} instead of {2}

overview.latency: ms average response time
overview.last_failure: A request to {1} last failed on {2}. If this keeps happening, run "yggate doctor" to find the cause.
overview.no_backends: No backends are configured.
overview.refusals: Recently refused logins
overview.logins: Recent logins
overview.nothing: There is nothing here yet.
overview.details: Technical details

state.unknown: not contacted yet
state.up: online
state.failing: having problems
state.down: offline
state.rate_limited: rate limited
state.quarantined: quarantined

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

accounts.no_profile: No profile
accounts.search_for: Search by username or e-mail address
accounts.add: New account
accounts.add_profile: Add a profile to an account

players.search_for: Search by profile name, username or UUID
players.search: Search
players.none: No profile matches your search.
players.any: Any
players.total: "{1} in total"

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

length.hour: 1 hour
length.day: 1 day
length.week: 1 week
length.month: 30 days
length.for_good: Permanent

access.invites: Invites
access.label: Who is this invite for?
access.invite: Create an invite
access.invites_unused: Invites are used only when accounts.registration is set to invite or players.
access.expires: Until {1}
access.allowlist: Allowlist
access.allowlist_means: "Enter backend:name or backend:UUID, such as mojang:Steve. The allowlist applies only to backends that have the setting allowlist: true."
access.requests: Allowlist requests

link_for.invite: One person can register with this link within 7 days. Copy it now, because it will not be shown again.
link_for.reset: Anyone who has this link can set the account's password within 24 hours. Copy it now, because it will not be shown again.

linked_by.home: This account created the profile.
linked_by.account: The profile's owner linked this account.
linked_by.operator: An administrator linked this account.
linked_by.unknown: There is no record of who linked this account.
linked_by.proofs: A player linked this account after verifying both accounts.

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

passwords.title: Launcher passwords
passwords.means: Use a launcher password when your launcher asks for a password. It does not work on this website. If you revoke it, the launchers that use it are signed out.
passwords.label: Which launcher or computer is this password for?
passwords.shown_once: In your launcher, enter {1} as the username, and the text below as the password. Copy it now, because it will not be shown again.
passwords.end_too: Changing your password also revokes all of your launcher passwords.

forgot.confirmed: Enter the e-mail address that you confirmed on your account page. If you did not confirm an address, ask an administrator for a password reset link.
forgot.any: Enter the e-mail address that you confirmed on your account page. If you did not confirm an address, enter the address that you sign in with.

address.none: Add an e-mail address, so that you can reset your password if you forget it.
address.confirmed: Password reset links are sent to {1}.
address.waiting: "{1} is not confirmed yet. Open the link that was sent to that address."
address.change: Set your e-mail address
address.means: This site will send a confirmation link to the address. After you confirm it, anyone who can read that mailbox can reset your password.
address.confirm_means: Anyone who can read the mailbox {1} will be able to reset the password of the account {2}.

consent.code: Enter the code that your launcher shows
consent.check: "Check that your own launcher is showing this code right now:"
consent.warning: Never use a code or link that someone else sent you. That person could then play as you and take your inventory.
consent.elsewhere: This launcher has a different IP address from your browser.
consent.means: The launcher will be able to join servers as this profile, rename the profile, and change the skins and capes of your profiles. It will not see your password. It stays signed in until you revoke its session on your account page.
consent.choose: Play as
consent.no_profile: You do not have a profile yet. Create a profile, and then open the link from your launcher again.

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

portal.admins_only: Only administrators can open this page.
portal.lock_own_account: You cannot lock your own account.
portal.change_own_account: You cannot do this to your own account. Ask another administrator.
portal.choose_backend: Choose which kind of account you are verifying.
portal.bad_ban_duration: "{1} is not a valid duration. Use a number and a unit, such as 12h or 7d."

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

history.account_change: "{1}: {2}"
