reason.no_profile: "The launcher selected no profile, so the game showed \"Invalid session\". The player should sign in again, with the profile's name as the username."
mineskin.disabled: "MineSkin is switched off. Set mineskin.enabled to true first."
mineskin.retry: "Send to MineSkin again"
