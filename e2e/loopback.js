// Preloaded into every script. The libraries default to Mojang's hosts, so a
// forgotten option must fail here and not become a request.
const net = require('node:net')

const connect = net.Socket.prototype.connect
net.Socket.prototype.connect = function (...args) {
  const [first, second] = args.flat()
  const host = typeof first === 'object' ? first.host : second
  if (host !== '127.0.0.1') {
    console.error(`refusing to connect to ${host}`)
    process.exit(1)
  }
  return connect.apply(this, args)
}
