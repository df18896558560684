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
title.problem: That did not work
title.account: My account
title.profile: Profile
title.link: Link another sign-in
title.microsoft: Sign in with Microsoft
title.choose: Who will you play as?
title.admin_overview: Overview
title.admin_players: Players
title.admin_player: Player
title.admin_accounts: Accounts
title.admin_access: Access
title.admin_link: One-time link
title.confirm: Confirm
title.outcome: Done
title.admin_bans: Bans
title.help: Can't join?
title.forgot: Forgot your password?
title.address: E-mail address
title.confirm_address: Confirm this address
title.attach: Attach
title.launcher_password: New launcher password
title.device_code: Sign in a launcher
title.consent: Let this launcher sign in?

nav.skip: Skip to the content
nav.admin: Admin
nav.sign_out: Sign out
nav.home: Back to the start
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
action.unban: Lift the ban
action.lock: Lock
action.unlock: Unlock
action.reset: Password-reset link
action.decline: Decline
action.delete: Delete
action.send: Send the link

badge.banned: banned
badge.set_aside: set aside
badge.locked: locked
badge.deleted: deleted

field.login: E-mail address or username
field.login_or_name: E-mail address, username or player name
field.password: Password
field.current: Current password
field.new_password: New password
field.again: Type it again
field.name: Player name
field.invite: Invite code
field.who: Player at a backend
field.your_password: Your password at {1}

hint.who: backend:name
hint.password: At least {1} characters.
hint.name: Up to 16 letters, digits or underscores.
hint.name_pattern: A name has up to 16 characters, and must match {1}

home.lead: One Minecraft network, several ways to sign in. Link yours, and you keep one name and inventory whichever you use.
home.launcher: Add it to your launcher
home.launcher_how: In a launcher that supports authlib-injector, such as HMCL or Fjord, add an account with this server address.
home.address: Server address
home.drag: Or drag this into the launcher
home.sign_ins: Sign-ins that work here
home.local_open: An account here. Anyone can register.
home.local_invite: An account here. Registering needs an invite.
home.local_closed: Accounts here are made by an administrator.
home.as_usual: Start the game as usual and join.
home.launcher_login: "To see everyone's skin, use this server's address and add #{1} to your login."
home.allowlist: allowlist
home.local_players: An account here. Players of the other sign-ins can register, and so can anyone with an invite.

login.forgot: Forgot your password? Ask an administrator for a reset link.
login.elsewhere: Do you play with another site's account?

register.set_up: Create the first administrator
register.name_optional: Leave it empty if you already play here and will link that sign-in.
register.submit: Create the account
register.sponsor: You need no invite, since you have proved that you are {1} at {2}.
register.prove: No invite? Prove that you play here with another sign-in.

account.profiles: Profiles
account.no_profiles: You have no profile yet.
account.manage: Manage
account.add_profile: Create
account.password: Change password
account.logins: Launcher logins
account.no_logins: No launcher is signed in.
account.unbound: No profile selected
account.delete: Delete this account
account.banned: A ban is in force. Until it ends, you cannot link, unlink, add a profile or delete this account.
account.play_instead: Play in place of {1}
account.set_password: Set a password
account.by_browser: through the browser

profile.front: From the front
profile.back: From the back
mineskin.third_party: Skins are sent to MineSkin, a third party, so that every player can see them.
mineskin.cape_dropped: The cape is left out to make that possible.
seen_by.everyone: Everyone can see this skin.
seen_by.gateway: Only players whose launcher signs in here can see this skin.
seen_by.backend: Only players of the site that it comes from can see this skin.
obstacle.queued: It is waiting for its turn at MineSkin.
obstacle.signing: MineSkin is working on it.
obstacle.retry: MineSkin failed, and will be asked again.
obstacle.outage: It is waiting for MineSkin to take requests again.
obstacle.download: Its image could not be downloaded, and will be tried again.
obstacle.refused: MineSkin refuses this image. Try another skin.
obstacle.given_up: It failed too often. Join again after a day, or try another skin.
obstacle.cape: Hide or remove the cape, and everyone will.
obstacle.resigned: It comes from Mojang, but this server's settings or a changed cape cost it Mojang's signature.
profile.preview: Preview
profile.turn: Turn
profile.unsaved: This is a preview. Save it to wear it.
profile.hd: This is an HD skin, which the unmodified game will not show. That takes a mod such as CustomSkinLoader.
profile.unusable: This file is not a PNG of the right size, or is over 1 MiB.
profile.rejoin: Changes show in the game the next time you join.
profile.skin: Skin
profile.skin_file: A PNG of 64×64 or 64×32 pixels
profile.skin_source: Or a skin's URL, or the name of a player to copy
profile.arms: Arms
profile.detect: Automatic
profile.classic: Classic
profile.slim: Slim
profile.now_classic: Your saved skin has classic arms.
profile.now_slim: Your saved skin has slim arms.
profile.cape: Cape
profile.cape_file: A PNG of 64×32, 46×22 or 22×17 pixels
profile.rename: Rename
profile.rename_means: You keep your inventory. The old name becomes free, unless a linked sign-in has it too.
profile.name_from: This name comes from {1}. Change it there.
profile.identities: Linked sign-ins
profile.no_identities: Only this account gives this player.
profile.banned: This profile is banned.
profile.banned_until: This profile is banned until {1}.
profile.set_aside: This profile is set aside. Bring it back on your account's page to rename it.
profile.delete: Delete this profile
profile.shared: Another sign-in created this profile, or an administrator linked one to it. Ask an administrator to delete it.
profile.hd_scaled: This is an HD skin, which the unmodified game will not show. Everyone will see a copy that is scaled down.

link.lead: Prove that another sign-in is yours, and both will give the same player. You can then play while either is down.
link.none: No other sign-in can be linked here. Ask an administrator.
link.microsoft_how: You sign in on Microsoft's own site. We never see your password, and keep no token.
link.microsoft_start: Get a code
link.password_how: Your password goes once to {1}, and is not stored.
link.login_at: Your login at {1}
link.password_at: Your password at {1}
link.proved: Link this one

microsoft.open: "Open this page and enter the code:"
microsoft.return: When Microsoft says that you are signed in, come back here.

choose.lead: An inventory belongs to a profile, and two cannot be merged.
choose.play_as: Play as {1}
choose.both: This account and {1} at {2} will both give this player.
choose.earlier: Anything that {1} owned on a server before is not carried over.
choose.take_back: Take {1} back
choose.in_place_of: ", in place of {1}"

overview.latency: ms average
overview.last_failure: "Last failure, {1}:"
overview.no_backends: No backends are configured.
overview.refusals: Recent refusals
overview.logins: Recent logins
overview.nothing: None so far.

state.unknown: not asked yet
state.up: up
state.failing: failing
state.down: down
state.rate_limited: rate limited
state.quarantined: quarantined

reason.banned: The profile is banned.
reason.not_allowed: Not on this backend's allowlist.
reason.name_taken: Another player has this name. Link them only if they are the same person.
reason.name_reserved: Another backend reserves this name. The player must rename.
reason.wrong_name: The backend answered about someone else. Tell its operator.
reason.bad_uuid: The backend gave no valid UUID. Tell its operator.
reason.relayed: It relayed another backend's player, who was refused there. Resolve that refusal.
reason.quarantined: The backend says yes to made-up logins. This ends when it stops.
reason.wrong_address: The client's address did not match. Check trusted_proxies.
reason.unverifiable: Another backend could not be asked. Wait for it, or change uuids in the config.

accounts.no_profile: No profile
accounts.search_for: Part of a login or an e-mail address
accounts.add: New account
accounts.add_profile: Give an account a profile

players.search_for: Part of a name or a login, or a UUID
players.search: Search
players.none: No profile matches.
players.any: Any
players.total: "{1} in all"

player.set_aside: Nobody can log in as this profile now. It keeps its UUID, in case its player's link to another is undone.
player.source: Source
player.last_login: Last login
player.last_refusal: Last refusal
player.account: Account
player.link_means: Give backend:name or backend:UUID. Whoever has that sign-in gets this profile, with its inventory and rights.
player.reason: Reason, which the player can see
player.length: Length
player.history: History
player.reason_unseen: Reason. Without the help server, only a player who signs in here can see it.
player.remove_skin: Remove the skin
player.remove_cape: Remove the cape
player.remove_elytra: Remove the elytra
player.image: A PNG to wear, in place of the upload or the backend's image
player.set_skin: Set as the skin
player.set_cape: Set as the cape
player.set_elytra: Set as the elytra

length.hour: An hour
length.day: A day
length.week: A week
length.month: 30 days
length.for_good: Permanent

access.invites: Invites
access.label: Who is it for?
access.invite: Invite
access.invites_unused: Invites count only while accounts.registration is invite or players.
access.expires: Until {1}
access.allowlist: Allowlist
access.allowlist_means: "Give backend:name or backend:UUID. The list applies to backends with allowlist: true."
access.requests: Asking to be let in

link_for.invite: It lets one person register within 7 days, and is shown only now.
link_for.reset: Whoever has it can set this account's password within 24 hours. It is shown only now.

linked_by.home: It created this profile.
linked_by.account: Linked by the profile's account.
linked_by.operator: Linked by an administrator.
linked_by.unknown: It is not known who linked it.
linked_by.proofs: Linked by a player who proved both sign-ins.

confirm.delete_account: Delete this account for good
confirm.delete_profile: Delete this profile for good
confirm.unlink: Unlink
confirm.link: Link
confirm.bring_back: Bring it back
confirm.reset: Make a password-reset link
confirm.promote: Make admin
confirm.demote: Revoke admin
confirm.remove_account: Delete this account
confirm.remove_profile: Delete this profile
confirm.detach: Detach
confirm.detach_all: Detach its providers and its address

confirm_means.delete_account: Your login and password here stop working. This cannot be undone.
confirm_means.delete_profile: Your account stays. This cannot be undone.
confirm_means.unlink: "Nothing is deleted. Afterwards:"
confirm_means.link: "Whoever has that sign-in gets this profile, with its inventory and rights. Afterwards:"
confirm_means.bring_back: "Nothing is deleted. Afterwards:"
confirm_means.reset: Whoever gets the link can take the account over.
confirm_means.promote: It can then do all that you can.
confirm_means.demote: It keeps its profiles.
confirm_means.remove_account: Its login and password stop working. This cannot be undone.
confirm_means.remove_profile: Its name and UUID become free. This cannot be undone.
confirm_means.detach: It no longer signs in to this account, and your other browsers are signed out. Launchers and launcher passwords go on working, until you revoke them.
confirm_means.detach_all: This is for an account that was stolen. It is signed out everywhere, and loses its launcher passwords and reset links. Its password stays, so make a reset link afterwards.

effect.deleted: The profile {1} is deleted, and its player loses its inventory.
effect.plays_as: "{2} at {3} plays as {1}."
effect.starts_afresh: "{2} at {3} is a new player, and does not keep this inventory."
effect.set_aside: "{1}, with its inventory, is set aside. Its player can get it back."
effect.account_gets: The account's password gives {1}.
effect.leaves_account: "{1} stays, with its inventory, but no longer belongs to the account."
effect.uploads_removed: "{1} loses the skin or cape that the account uploaded."
effect.name_clash: "{2} at {3} cannot join while {1} has that name. One of them must rename."
effect.holds_old_name: "{2} at {3} still logs in as {1} under the old name, so nobody else can have it."
effect.covers: The ban covers {2} at {3}.
effect.not_covered: The ban does not cover {1}, a profile of the same person.
effect.stays_banned: "{2} at {3} is kept out by the ban on {1}."
effect.still_gets_in: "{2} at {3} still gets in as {1}. If that is wrong, unlink it."
effect.password_gets_in: Its account's password still gets in as {1}.
effect.provider_gets_in: "{4} at {5} still signs in to the account. If that is wrong, detach it."
effect.mail_gets_in: Mail to {4} can still reset the password. If that is wrong, remove the address.

help.lead: Prove who you are, and this page shows why you were turned away and how to put it right. You need no account here.
help.no_way: This network has no way for you to prove who you are here. Check that your launcher uses one of the sign-ins below, and then ask an administrator.
help.with_code: With a code from the game
help.another: Prove another sign-in
help.join: Start the game with that sign-in, and join this server. It shows you a code.
help.site: Where do you sign in?
help.choose: Choose
help.code: Code
help.own_code: Enter only a code from your own screen. Someone else's would give them your inventory.
help.with_password: With a password
help.login: Login, with its ending
help.suffix: "At {1}, add #{2}."
help.password_how: It goes once to that site, and is not stored.
help.local: If you sign in here, the game and your account's page tell you of a ban.
help.player: "{1} at {2}"
help.welcome: You can join, as {1}.
help.same_person: If that is you too, prove that sign-in below, and link the two.
help.same_local: "That player has an account here. If it is yours:"
help.sign_in_and_link: Sign in and link the two
help.other_person: If it is someone else, change your name at {1}, or sign in here under another name.
help.register: Register here
help.ask: Ask to be let in
help.linked: "{1} at {2} is linked."
help.if_undone: "If you unlink it:"
help.unite: Make them one player
help.keep: Keep the inventory of {1} at {2}
help.forget: Forget me on this browser
help.holder: That player signs in as {1} at {2}.

why.banned: You are banned.
why.not_allowed: You are not on the allowlist.
why.name_taken: Another player has your name.
why.name_reserved: Your name is kept for its owner at another site.
why.wrong_name: Your site answered about another name.
why.bad_uuid: Your site gave no valid UUID.
why.relayed: Your site passed on another site's player, who was refused.
why.quarantined: Your site says yes to anyone, so it is not trusted for now.
why.wrong_address: You signed in and joined from different addresses.
why.unverifiable: A service that checks logins did not answer.

way_out.banned: Wait for the ban to end, or ask an administrator.
way_out.not_allowed: Ask to be let in.
way_out.name_taken: Link the two if both are you. Otherwise use another name.
way_out.name_reserved: Link the two if both are you. Otherwise use another name.
way_out.wrong_name: Sign in again in your launcher. If that does not help, tell your site.
way_out.bad_uuid: Tell your site.
way_out.relayed: Prove your sign-in at that other site to see why.
way_out.quarantined: Tell your site. This ends when it is fixed.
way_out.wrong_address: Try without a VPN or proxy, or ask an administrator.
way_out.unverifiable: Try again in a few minutes.

audit.create: created
audit.rename: renamed
audit.release_name: name released
audit.delete: deleted
audit.link: linked
audit.unlink: unlinked
audit.adopt: joined an account
audit.relinquish: left its account
audit.set_aside: set aside
audit.bring_back: brought back
audit.allow: allowed
audit.disallow: disallowed
audit.ban: banned
audit.unban: unbanned
audit.import: imported
audit.issue_pass: code issued
audit.revoke_pass: code revoked
audit.create_account: account created
audit.change_account: account changed
audit.delete_account: account deleted
audit.set_texture: image set
audit.remove_texture: image removed

providers.title: Other services that sign in here
providers.continue: Continue with {1}
providers.gives_account: Signs in to an account here.
providers.no_account: "{1} at {2} has no account here yet."
providers.have_account: If you have one, attach it to that.
providers.attach: Attach {1}
providers.attach_means: "{1} at {2} will be able to sign in as {3}, and do all that you can."
providers.switched_off: No longer offered here.
providers.confirm: Confirm with {1}
providers.confirm_first: First show that it is you. You then come back here.
providers.or_confirm: "Or, in place of the password:"
providers.confirmed: You have shown that it is you.
providers.none_left: This account has no password, and its sign-in is no longer offered. Ask an administrator for a reset link.

passwords.title: Launcher passwords
passwords.means: For a launcher that asks for a password. They do not open these pages. Revoking one signs out its launchers.
passwords.label: Which launcher or computer is it for?
passwords.shown_once: In your launcher, give {1} as the login, and this as the password. It is shown only now.
passwords.end_too: A new password revokes your launcher passwords.

forgot.confirmed: Give the address that you confirmed on your account's page. Without one, ask an administrator for a reset link.
forgot.any: Give the address that you confirmed on your account's page, or else the one that you sign in with.

address.none: Confirm one, and you can reset a forgotten password yourself.
address.confirmed: Reset links go to {1}.
address.waiting: "{1} is waiting to be confirmed."
address.change: Set the address
address.means: We send it a link. Once you have opened that, whoever reads its mail can reset your password.
address.confirm_means: Whoever reads the mail of {1} will be able to reset the password of {2}.

consent.code: The code that your launcher shows
consent.check: "Check that your own launcher shows this code right now:"
consent.warning: Never use a code or a link that someone else gave you. They would play as you, with your inventory.
consent.elsewhere: This launcher has another internet address than your browser.
consent.means: The launcher will join servers as this player, and can rename it and change your players' skins and capes. It stays signed in until you revoke it on your account's page. It does not learn your password.
consent.choose: Play as
consent.no_profile: You have no profile yet. Make one, and then open your launcher's link again.

done.saved: Saved.
done.registered: Your account is ready.
done.signed_out: You are signed out.
done.password: The password is changed, and other sessions have ended.
done.revoked: Revoked.
done.deleted: The account is deleted.
done.profile_deleted: The profile is deleted.
done.linked: Linked. Both sign-ins now give this player.
done.unlinked: Unlinked.
done.banned: Banned. If they are on a server now, kick them there.
done.allowed: Allowed.
done.locked: The account is locked and signed out.
done.asked: You have asked to be let in. An administrator will decide.
done.added: Added. Give its owner a password-reset link.
done.sign_in_first: Sign in to go on.
done.attached: Attached. It now signs in to this account.
done.detached: Detached.
done.reset_sent: If that address belongs to an account, a link is on its way. Look in the spam folder too.
done.confirmation_sent: A link is on its way. Look in the spam folder too.
done.address_confirmed: The address is confirmed.
done.launcher_allowed: Allowed. Go back to your launcher.
done.denied: Declined. That launcher gets nothing.

error.forged: This form has expired, or came from another site. Try again.
error.passwords_differ: The two passwords differ.
error.invalid: That could not be used.
error.too_large: That is too large. An image may have 1 MiB.
error.not_found: Not found.
error.conflict: That cannot be done now.
error.forbidden: That is not allowed.
error.rate_limited: Too many attempts.
error.unavailable: A service that this needs is not answering. Try again shortly.
error.bad_credentials: Wrong login or password. After several attempts, wait half a minute.
error.bad_login: "A login is an e-mail address or a name, without spaces or #."
error.bad_password: That password is too short or too long.
error.bad_name: A player name has up to 16 letters, digits or underscores.
error.bad_image: That is not a whole PNG of the right size. A skin is 64×64 or 64×32 pixels, a cape 64×32, 46×22 or 22×17, or up to 16 times one of those.
error.image_format: That image is a {1}, whatever its name says. Save it as a PNG.
error.no_source: Choose a file, or give a URL or a player's name.
error.two_sources: Give either a file, or a URL or a player's name, but not both.
error.no_player: No player has that name.
error.no_skin: That player has no skin to copy.
error.bad_invite: This code or link is wrong, used or expired.
error.login_taken: That login is taken.
error.name_taken: That name belongs to another player.
error.banned: This cannot be done during a ban.
error.profile_limit: This account has as many profiles as it may.
error.other_account: That sign-in is linked to another account or profile. You can end that link, and then link it here.
error.pending: Microsoft has not confirmed the sign-in yet. Finish it there, then continue.
error.expired: The sign-in was declined or took too long. Start again.
error.no_xbox_account: This Microsoft account has no Xbox profile. Sign in once at minecraft.net to make one, or check that it is the account that you play with.
error.child_account: This is a child's account. An adult must add it to their Microsoft family first.
error.no_game: "This Microsoft account has no copy of Minecraft: Java Edition. With Game Pass, start the official launcher once first."
error.no_profile: That account has no player yet. Choose a player name there first.
error.bad_code: That code is wrong, used or over five minutes old. Join the help server again for a new one.
error.other_backend: That code is for a player at another site, and is now void. If you chose the site that you really use, link nothing and tell an administrator.
error.no_password_there: That site's passwords are not taken here. Check the ending of your login, or see the help page.
error.unconfirmed: First show that it is you, through the service that you sign in with.
error.not_member: Only members of this network's Discord server, with the right role, can sign in this way.
error.bad_address: That is not an e-mail address.
error.bad_device_code: That code is wrong, used or over ten minutes old. Start again in your launcher.
error.bad_token: You have been signed out. Sign in again.

history.account_change: "{1}: {2}"
