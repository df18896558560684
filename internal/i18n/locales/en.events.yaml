# Suspension for a lost Discord membership.
auth.suspended: "Your account is suspended because you left our Discord server or lost the required role. Access returns a few minutes after you get the role back."
reason.suspended: The account that owns this profile has left the Discord server or lost the required role.
why.suspended: Your account is suspended because you left the Discord server or lost the required role.
way_out.suspended: Join the Discord server again and get the role back. Your access returns a few minutes later.
help_screen.suspended: Rejoin our Discord server and get your role back to play.
