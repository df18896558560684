// Takes a token through its life with minecraft-launcher-core, and prints the player.
const assert = require('node:assert/strict')
const { Authenticator } = require('minecraft-launcher-core')
const { awaitLoginInterval } = require('./throttle')

const { gateway, login, password } = JSON.parse(process.argv[2])
process.env.NO_PROXY = '*' // its HTTP client obeys the proxy variables
Authenticator.changeApiUrl(`${gateway}/authserver`)

async function main () {
  const dead = { error: 'ForbiddenOperationException' }
  await assert.rejects(Authenticator.getAuth(login, 'wrong'), /Forbidden/)
  await awaitLoginInterval()
  const first = await Authenticator.getAuth(login, password)
  assert.ok(await Authenticator.validate(first.access_token, first.client_token))

  const second = await Authenticator.refreshAuth(first.access_token, first.client_token)
  await assert.rejects(Authenticator.validate(first.access_token, first.client_token), dead)
  assert.ok(await Authenticator.validate(second.access_token, second.client_token))
  await Authenticator.invalidate(second.access_token, second.client_token)
  await assert.rejects(Authenticator.validate(second.access_token, second.client_token), dead)

  await awaitLoginInterval()
  const third = await Authenticator.getAuth(login, password)
  await awaitLoginInterval()
  await Authenticator.signOut(login, password)
  await assert.rejects(Authenticator.validate(third.access_token, third.client_token), dead)
  process.stdout.write(JSON.stringify({ id: second.uuid, name: second.name }))
}

main()
