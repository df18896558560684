// An online-mode game server that asks only the gateway, and one client of it.
const { once } = require('node:events')
const yggdrasil = require('yggdrasil')

const host = '127.0.0.1'
const version = '1.21.4'
const sessionServer = yggdrasil.server

// Connects a client, and returns the outcome. Its field admitted is the profile that the server saw.
// If claim is set, the client sends that name in place of its own.
async function enterGame (gateway, account, claim) {
  // The server side of minecraft-protocol has no option for its session server.
  yggdrasil.server = options => sessionServer({ ...options, host: options.host ?? `${gateway}/sessionserver` })
  const minecraft = require('minecraft-protocol')
  const server = minecraft.createServer({ host, port: 0, version, 'online-mode': true, keepAlive: false })
  await once(server, 'listening')
  let admitted
  server.on('login', player => { admitted = player.profile })

  const client = minecraft.createClient({ host, port: server.socketServer.address().port, version, ...account })
  if (claim) client.once('session', () => { client.username = claim })
  const outcome = await new Promise((resolve, reject) => {
    client.once('success', ({ uuid, username }) => resolve({ id: uuid.replaceAll('-', ''), name: username }))
    client.once('disconnect', ({ reason }) => resolve({ kicked: reason }))
    client.once('end', reason => reject(new Error(`the connection ended: ${reason}`)))
    client.on('error', reject)
  })
  return { ...outcome, encrypted: Boolean(client.cipher), admitted }
}

module.exports = { enterGame }
