reason.no_profile: "The launcher selected no profile, so the game showed \"Invalid session\". The player should sign in again, with the profile's name as the username."
