const assert = require('node:assert/strict')
const crypto = require('node:crypto')

async function publicKey (root) {
  const metadata = await (await fetch(`${root}/`)).json()
  return crypto.createPublicKey(metadata.signaturePublickey)
}

function verifies ({ value, signature }, key) {
  return crypto.verify('RSA-SHA1', Buffer.from(value), key, Buffer.from(signature, 'base64'))
}

// Returns a profile's textures, after checking that key signed every property.
function signedTextures (profile, key) {
  for (const property of profile.properties) {
    assert.ok(verifies(property, key), `the signature of ${property.name} does not verify`)
    assert.ok(!verifies({ ...property, value: `${property.value} ` }, key), 'an altered value verifies')
  }
  const { value } = profile.properties.find(({ name }) => name === 'textures')
  const payload = JSON.parse(Buffer.from(value, 'base64'))
  assert.deepEqual([payload.profileId, payload.profileName], [profile.id, profile.name])
  return payload.textures
}

module.exports = { publicKey, signedTextures }
