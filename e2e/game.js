// Joins a server as minecraft-protocol does, and returns the text with which it is disconnected.
const minecraft = require('minecraft-protocol')
const { awaitLoginInterval } = require('./throttle')

const plain = ({ text, extra = [] }) => text + extra.map(plain).join('')

async function visit ({ address, authServer, login, password, version }) {
  await awaitLoginInterval()
  const [host, port] = address.split(':')
  const client = minecraft.createClient({
    host, port, version, username: login, password, auth: 'mojang', profilesFolder: false,
    authServer: `${authServer}/authserver`, sessionServer: `${authServer}/sessionserver`
  })
  return new Promise((resolve, reject) => {
    client.once('disconnect', ({ reason }) => client.cipher ? resolve(plain(JSON.parse(reason))) : reject(new Error('not encrypted')))
    client.once('end', reason => setTimeout(reject, 1000, new Error(`${version}: the connection ended: ${reason}`)).unref())
    client.on('error', reject)
  })
}

module.exports = { visit, codeOn: screen => screen.match(/^\w{4}-\w{4}$/m)[0] }
