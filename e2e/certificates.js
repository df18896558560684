// Has prismarine-auth fetch a chat certificate and the entitlements, minecraft-protocol's
// server verify the first and jws the second, and prints whom they admitted.
const assert = require('node:assert/strict')
const crypto = require('node:crypto')
const { once } = require('node:events')
const jws = require('jws')
const yggdrasil = require('yggdrasil')
const { fetchThrough } = require('./injector')

const { gateway, login, password } = JSON.parse(process.argv[2])
const host = '127.0.0.1'
globalThis.fetch = fetchThrough(gateway)
const TokenManager = require('prismarine-auth/src/TokenManagers/MinecraftJavaTokenManager')

const pem = ({ publicKey }) => crypto
  .createPublicKey({ key: Buffer.from(publicKey, 'base64'), format: 'der', type: 'spki' })
  .export({ format: 'pem', type: 'spki' })

// Returns the name that a game server admits, or its reason to kick.
async function present (version, player, profileKeys) {
  const minecraft = require('minecraft-protocol')
  const server = minecraft.createServer({ host, port: 0, version, 'online-mode': false, enforceSecureProfile: true, keepAlive: false })
  await once(server, 'listening')
  const auth = (client, options) => {
    Object.assign(client, { username: player.name, session: { selectedProfile: player }, profileKeys })
    options.connect(client)
  }
  const client = minecraft.createClient({ host, port: server.socketServer.address().port, version, username: player.name, auth })
  return new Promise((resolve, reject) => {
    client.once('success', ({ username }) => resolve(username))
    client.once('disconnect', ({ reason }) => resolve(reason))
    client.once('end', reason => reject(new Error(`the connection ended: ${reason}`)))
    client.on('error', reject)
  })
}

async function main () {
  const { accessToken, selectedProfile: player } = await yggdrasil({ host: `${gateway}/authserver` }).auth({ user: login, pass: password })
  const keys = await (await fetch('https://api.minecraftservices.com/publickeys')).json()
  const key = pem(keys.playerCertificateKeys[0])
  // The server has no option for the key that it trusts, and reads this one as it loads.
  require('minecraft-protocol/src/server/constants').mojangPublicKeyPem = key

  const services = new TokenManager()
  const { profileKeys } = await services.fetchCertificates(accessToken)
  assert.ok(crypto.createPublicKey(profileKeys.private).equals(profileKeys.public), 'the keys are not a pair')
  const extended = { ...profileKeys, expiresOn: new Date(profileKeys.expiresOn.getTime() + 1) }
  // 1.19 checks the first signature, and 1.19.2 the second.
  for (const version of ['1.19', '1.19.2']) {
    assert.equal(await present(version, player, profileKeys), player.name)
    assert.match(await present(version, player, extended), /invalid_public_key_signature/)
  }
  assert.match(await present('1.19.2', { ...player, id: '1'.repeat(32) }, profileKeys), /invalid_public_key_signature/)

  const { items, signature } = await services.fetchEntitlements(accessToken)
  const claims = token => {
    assert.ok(jws.verify(token, 'RS256', key), 'an entitlement does not verify')
    assert.ok(!jws.verify(token.replace('.', '.e'), 'RS256', key), 'an altered entitlement verifies')
    return jws.decode(token).payload
  }
  const owned = ['product_minecraft', 'game_minecraft']
  assert.deepEqual(items.map(item => claims(item.signature).name), owned)
  assert.deepEqual(claims(signature).entitlements.map(({ name }) => name), owned)
  process.stdout.write(JSON.stringify({ id: claims(signature).sub, name: player.name }), () => process.exit())
}

main()
