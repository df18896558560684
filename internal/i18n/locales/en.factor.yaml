audit.replace_key: signing key replaced
history.key_planned: "published the next key, {1}"
history.key_switched: "switched to the planned key, {1}"
history.key_replaced_now: "switched immediately to the key {1}, and replaced the key of Yggdrasil Connect"
consent.waiting: A launcher is waiting for you. Continue signing in to it.
sso.not_reauthenticated: "{1} did not ask you to sign in again. Sign out there, and then try again."
portal.confirm_again: This page was open for a while. Confirm that this is your account, and then try again.
title.totp: Two-factor authentication
title.totp_code: Enter your code
title.totp_recovery: Recovery codes
totp.code: Two-factor code
totp.code_hint: Enter the 6-digit code from your authenticator app, or one of your recovery codes.
totp.lost: If you have lost your phone and your recovery codes, ask an administrator to turn off two-factor authentication.
totp.off: Protect your account with a code from an authenticator app, in addition to your password.
totp.on: "Two-factor authentication is on. Unused recovery codes: {1}."
totp.set_up: Set up two-factor authentication
totp.manage: Change two-factor authentication
totp.required: Administrators must turn on two-factor authentication before they can open the admin pages.
totp.scan: Scan this QR code with an authenticator app, or enter the key below into the app.
totp.qr: QR code for an authenticator app
totp.secret: Key for an authenticator app
totp.first_code: The 6-digit code that the app shows
totp.signs_out: Turning this on signs out your launchers and your other browsers.
totp.launchers: "In a launcher, use a launcher password or sign in through the browser. You can also type your password, a colon and the current code, as in password:123456."
totp.turn_on: Turn on
totp.turn_off: Turn off
totp.new_recovery: Create new recovery codes
totp.recovery_means: Save these codes somewhere safe. They are shown only once. If you lose your phone, each code works once in place of a code from the app. Any earlier recovery codes no longer work.
totp.badge: Two-factor
totp.wrong_code: The two-factor code is wrong. Check that the clock on your phone is correct, and try again.
totp.wrong_first_code: The code is wrong. Check that the app has the key on this page and that the clock on your phone is correct.
totp.used_code: That code has already been used. Wait for the app to show the next code.
totp.code_needed: "This account uses two-factor authentication, so a code is needed too. In a launcher, use a launcher password, or type password:123456 with the current code."
totp.too_many: "Too many wrong two-factor codes were entered. Try again in {1}, or use a recovery code in the portal."
totp.sign_in_expired: The sign-in has expired. Sign in again.
totp.setup_expired: This page was open for too long. Remove the entry from your app, and scan the new QR code.
totp.already_on: Two-factor authentication is already on. To use another app, turn it off first.
totp.not_on: "The account {1} does not use two-factor authentication."
done.totp_off: Two-factor authentication is off.
confirm.remove_totp: Turn off two-factor authentication
confirm_means.remove_totp: The account is signed out everywhere, and then needs no code to sign in. First make sure that the request really comes from its owner.
history.totp_enabled: two-factor authentication turned on
history.totp_removed: two-factor authentication turned off
history.totp_recovery_used: recovery code used
history.totp_recovery_replaced: recovery codes replaced
