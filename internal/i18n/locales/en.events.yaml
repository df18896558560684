# Suspension for a lost Discord membership.
auth.suspended: "Your account is suspended because you left our Discord server or lost the required role. Access returns a few minutes after you get the role back."
reason.suspended: The account that owns this profile has left the Discord server or lost the required role.
why.suspended: Your account is suspended because you left the Discord server or lost the required role.
way_out.suspended: Join the Discord server again and get the role back. Your access returns a few minutes later.
help_screen.suspended: Rejoin our Discord server and get your role back to play.
history.account_suspended: suspended after losing its Discord membership or role
history.account_restored: restored after a suspension
sso.membership_required: "This server keeps checking your membership at {1}, so you cannot detach it yourself. Attach another {1} account first, or ask an administrator."
actor.discord: Discord membership check
state.suspended: Suspended

# What a kicked player reads. The game shows at most 256 characters.
kick.banned: You are banned.
kick.banned_until: "You are banned until {1}."
kick.with_reason: "{1} Reason: {2}"
kick.not_allowed: You are no longer on the allowlist. Ask an administrator for access.
kick.locked: Your account is locked. Ask an administrator for help.
kick.unlinked: Your account no longer plays as this profile. Join again to use your current profile.
kick.deleted: This profile was deleted.

# Lines for a Discord channel.
webhook.requested: "{1} from {2} asks to be let in ({3})."
webhook.unbanned: "{1} is no longer banned."
webhook.linked: "{1} from {2} is now linked to the profile {3}."
webhook.registered: "The account {1} was created."
webhook.promoted: "The account {1} is now an administrator."
webhook.suspended: "The account {1} is suspended, because it left the Discord server or lost the required role."
webhook.restored: "The account {1} is no longer suspended."
webhook.quarantined: "{1} is quarantined, because it confirmed a login that never happened."
webhook.released: "{1} is no longer quarantined."

# The admin overview.
receivers.title: Game servers and webhooks
receivers.state.unknown: Not contacted yet
receivers.state.up: Reached
receivers.state.down: Failing
receivers.state.stopped: Stopped by the receiver
receivers.pending: "Events waiting: {1}"
receivers.reached: "Last reached:"
