const assert = require('node:assert/strict')

const paths = { 'api.mojang.com': '/api', 'api.minecraftservices.com': '/minecraftservices' }
const { fetch } = globalThis

// Returns a fetch that sends requests for Mojang's hosts to root, as authlib-injector does.
function fetchThrough (root) {
  return (address, options) => {
    const { host, pathname, search } = new URL(address)
    assert.ok(paths[host], `no path is known for ${host}`)
    return fetch(root + paths[host] + pathname + search, options)
  }
}

module.exports = { fetchThrough }
