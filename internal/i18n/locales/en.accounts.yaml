protocol.invalid_credentials: "Invalid credentials. Invalid username or password."
protocol.invalid_token: "Invalid token."
protocol.profile_assigned: "Access token already has a profile assigned."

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

launcher_password.bad_name: "Give the launcher password a name that is one line of at most {1} characters."
launcher_password.too_many: "An account can have at most {1} launcher passwords. Revoke one first."
launcher_password.name_taken: "You already have a launcher password with that name. Revoke it, or choose another name."

xbox.pending: "Microsoft has not confirmed the sign-in yet. Finish signing in at Microsoft, then continue here."
xbox.ended: "The Microsoft sign-in was declined or took too long ({1}). Start again."
xbox.no_profile: "This Microsoft account has no Xbox profile. Check that it is the account that you play with, or sign in once at minecraft.net to create the profile."
xbox.child_account: "This is a child's account. An adult must add it to their Microsoft family first."
xbox.refused: "Xbox Live refused this account (XErr {1}). Sign in at xbox.com to see why."

sso.account_locked: "This account is locked. Ask an administrator to unlock it."
sso.too_many: "An account can have at most {1} single sign-on accounts attached. Detach one first."
sso.already_attached: "{1} is already attached to an account here. Sign in to that account instead."
sso.last_sign_in_method: "You could no longer sign in to this account without that provider. Set a password or attach another provider first."
sso.detach_needs_lock: "{1} has no password, so nobody could sign in to the account afterwards. Lock the account first, then detach its providers and create a reset link."
sso.declined: "The sign-in was declined or took too long. Start again."
sso.not_attached: "{1} is not attached to this account. At the provider, switch to the account that you attached, and try again."

email.rate_limited: "Too many e-mails have been requested. Try again in {1}."
email.other_account: "This link is for another account. Sign in to that account, then open the link again."
email.too_many_accounts: "{1} accounts already use that e-mail address. Use another address."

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

