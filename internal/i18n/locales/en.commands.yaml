name_pattern.mismatch: "The name {1} is not allowed here. Choose a name that matches the pattern {2}, has at most {3} characters, and contains no space, #, @, : or /."
history.import: "accounts {1}, profiles {2}, identities {3}, allowlist entries {4}, images {5}"
history.import_with_credentials: "{1}, SSO identities {2}, launcher passwords {3}"
history.import_count: "{1} ({2} already here)"
