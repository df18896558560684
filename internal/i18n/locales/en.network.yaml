purge.no_profiles: "The database has no profiles of a backend named {1}."
purge.still_configured: "The backend {1} is still in the configuration. Remove it there first."
purge.removed: "The backend {1} is no longer in the configuration, so its players cannot log in. If you renamed the backend, change its name back, and set its title to change what players see."
purge.open: Delete its profiles
purge.summary: "Profiles to delete: {1}. Other players will be able to use their names and UUIDs. Bans stay in force. You cannot undo this."
purge.kept: "These profiles are kept, because they also belong to an account or to a player of another backend:"
title.admin_purge: Delete the profiles of a removed backend
