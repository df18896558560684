// Takes tokens through their life, and prints who they were for.
const assert = require('node:assert/strict')
const yggdrasil = require('yggdrasil')
const { publicKey, signedTextures } = require('./signatures')
const { awaitLoginInterval } = require('./throttle')

const { gateway, authServer, login, password } = JSON.parse(process.argv[2])
const launcher = yggdrasil({ host: `${authServer}/authserver` })
const sessions = yggdrasil.server({ host: `${gateway}/sessionserver` })
const handshake = ['server', Buffer.from('shared secret'), Buffer.from('server key')]
const invalidToken = { message: 'Invalid token.' }

async function signIn () {
  await awaitLoginInterval()
  return launcher.auth({ user: login, pass: password, requestUser: true })
}

async function main () {
  const first = await signIn()
  const { clientToken, selectedProfile: player } = first
  assert.deepEqual(first.availableProfiles, [player])
  assert.match(first.user.id, /^[0-9a-f]{32}$/)
  await launcher.validate(first.accessToken)

  await assert.rejects(launcher.refresh(first.accessToken, 'another launcher'), invalidToken)
  const second = await launcher.refresh(first.accessToken, clientToken, true)
  assert.deepEqual([second.selectedProfile, second.user], [player, first.user])
  await launcher.validate(second.accessToken)
  await assert.rejects(launcher.validate(first.accessToken), invalidToken)
  await assert.rejects(sessions.join(first.accessToken, player.id, ...handshake), invalidToken)

  await sessions.join(second.accessToken, player.id, ...handshake)
  const joined = await sessions.hasJoined(player.name, ...handshake)
  const queried = await (await fetch(`${gateway}/sessionserver/session/minecraft/profile/${player.id}?unsigned=false`)).json()
  const key = await publicKey(gateway)
  const textures = signedTextures(joined, key)
  assert.deepEqual(signedTextures(queried, key), textures)

  const others = [await signIn(), await signIn()]
  await launcher.invalidate(second.accessToken, clientToken)
  await assert.rejects(launcher.refresh(second.accessToken, clientToken), invalidToken)
  for (const { accessToken } of others) await launcher.validate(accessToken)
  await awaitLoginInterval()
  await launcher.signout(login, password)
  for (const { accessToken } of others) await assert.rejects(launcher.validate(accessToken), invalidToken)

  await awaitLoginInterval()
  await assert.rejects(launcher.auth({ user: login, pass: 'not the password' }), {
    message: 'Invalid credentials. Invalid username or password.'
  })
  process.stdout.write(JSON.stringify({ id: joined.id, name: joined.name, skin: textures.SKIN?.url }))
}

main()
