// yggate refuses a password check that follows the previous one for the same account within accounts.login_interval.
const { setTimeout } = require('node:timers/promises')

// Waits until an account's password may be checked again.
const awaitLoginInterval = () => setTimeout(Number(process.env.LOGIN_INTERVAL_MS))

module.exports = { awaitLoginInterval }
