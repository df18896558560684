// Connects one client to an online-mode game server that asks only the gateway,
// and prints the outcome.
const { once } = require('node:events')
const yggdrasil = require('yggdrasil')
const { publicKey, signedTextures } = require('./signatures')

const { gateway, home, login, password, claim } = JSON.parse(process.argv[2])
const host = '127.0.0.1'
const version = '1.21.4'

// The server side of minecraft-protocol has no option for its session server.
const sessionServer = yggdrasil.server
yggdrasil.server = options => sessionServer({ ...options, host: options.host ?? `${gateway}/sessionserver` })
const minecraft = require('minecraft-protocol')

async function main () {
  const server = minecraft.createServer({ host, port: 0, version, 'online-mode': true, keepAlive: false })
  await once(server, 'listening')
  let admitted
  server.on('login', player => { admitted = player })

  const client = minecraft.createClient({
    host,
    port: server.socketServer.address().port,
    version,
    auth: 'mojang',
    authServer: `${home}/authserver`,
    sessionServer: `${home}/sessionserver`,
    profilesFolder: false,
    username: login,
    password
  })
  if (claim) client.once('session', () => { client.username = claim })

  const outcome = await new Promise((resolve, reject) => {
    client.once('success', ({ uuid, username }) => resolve({ id: uuid.replaceAll('-', ''), name: username }))
    client.once('disconnect', ({ reason }) => resolve({ kicked: reason }))
    client.once('end', reason => reject(new Error(`the connection ended: ${reason}`)))
    client.on('error', reject)
  })
  outcome.encrypted = Boolean(client.cipher)
  if (admitted) outcome.skin = signedTextures(admitted.profile, await publicKey(gateway)).SKIN?.url
  process.stdout.write(JSON.stringify(outcome), () => process.exit())
}

main()
