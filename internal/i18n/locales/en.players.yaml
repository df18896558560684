consequence.identity: "{1} at {2}"
consequence.deleted: The profile {1} is deleted, and its player loses its inventory.
consequence.plays_as: "{2} plays as {1}."
consequence.starts_afresh: "{1} starts as a new player at the next login, and does not keep this inventory."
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
consequence.mail_gets_in: Anyone who reads mail to {1} can still reset the password. To prevent that, remove the address.
