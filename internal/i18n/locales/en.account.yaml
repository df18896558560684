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
history.account_recovered: "recovered after theft; the password and all other credentials were removed"

accounts.stolen: Account was stolen
confirm.recover: Recover a stolen account
confirm_means.recover: This removes the account's password, launcher passwords, second factor, single sign-on providers and e-mail address, and signs it out everywhere. The reset links, invites and API tokens that it created stop working. You then get a reset link for the owner, and a list of what to check.
title.admin_recovery: Account recovered
recovery.done: The account's credentials have been removed. Send this reset link to its owner.
recovery.locked: The account is still locked. Unlock it so that its owner can sign in.
recovery.remaining: Check that this access belongs to the owner
recovery.grants: Access that this account gave out
grant.admin: "Made {1} an administrator. If the thief did this, remove the right and recover that account too."
grant.account: "Created the account {1}."
grant.password: "Set the password of {1}. If the thief did this, recover that account too."
grant.reset_link: "Created a reset link for {1}. The link no longer works. If the thief used it, recover that account too."
grant.invite: "Created the invite {1}. The invite no longer works, but someone may have registered with it."
grant.token: "Created the API token {1}, which no longer works."
grant.link: "Linked an identity to a profile: {1}. If the thief did this, unlink it."
grant.other: "Recorded by an earlier release: {1}"

title.admin_tokens: API tokens
title.admin_token: New API token
tokens.means: Bots and scripts use these tokens for the admin API. A token that you create here stops working if your account is locked or stops being an administrator. Revoking a token also revokes the invites, reset links and tokens that it created.
tokens.create: Create a token
tokens.label: What it is for
tokens.lifetime: Valid for
tokens.no_expiry: No time limit
tokens.choose_lifetime: Choose how long the token is valid.
tokens.all_scopes: A token with all five scopes may do everything, including creating administrators and tokens.
tokens.created_by: "created by {1}"
tokens.shown_once: Copy the token now, because it will not be shown again.
scope.read: Read accounts, profiles, lists and logs
scope.allowlist: Manage the allowlist
scope.bans: Manage bans
scope.invites: Manage invites
scope.accounts: Manage accounts, except administrators
