// Signs in and changes a skin through both clients of @xmcl/user, and prints the player.
const assert = require('node:assert/strict')
const { MojangClient, YggdrasilThirdPartyClient } = require('@xmcl/user')
const { fetchThrough } = require('./injector')

const { gateway, login, password, image } = JSON.parse(process.argv[2])
const png = Buffer.from(image, 'base64')
const yggdrasil = new YggdrasilThirdPartyClient(gateway)
const mojang = new MojangClient({ fetch: fetchThrough(gateway), FormData })

async function main () {
  const clientToken = 'launcher'
  const first = await yggdrasil.login({ username: login, password, clientToken })
  const { accessToken, selectedProfile: { id, name } } = await yggdrasil.refresh(first)
  assert.ok(await yggdrasil.validate(accessToken, clientToken))
  const worn = async () => {
    const { properties } = await yggdrasil.lookup(id)
    return JSON.parse(Buffer.from(properties.textures, 'base64')).textures.SKIN
  }
  assert.equal(await worn(), undefined)

  const slot = { accessToken, uuid: id, type: 'skin' }
  await yggdrasil.setTexture({ ...slot, texture: { data: png } })
  const { url, metadata } = await worn()
  assert.equal(metadata, undefined)
  await yggdrasil.setTexture(slot)
  assert.equal(await worn(), undefined)

  const uploaded = await mojang.setSkin('skin.png', png, 'slim', accessToken)
  assert.deepEqual([uploaded.id, uploaded.name, uploaded.skins[0].variant], [id, name, 'SLIM'])
  assert.deepEqual(await worn(), { url, metadata: { model: 'slim' } })
  assert.deepEqual(await mojang.getProfile(accessToken), uploaded)
  await assert.rejects(mojang.setSkin('skin.png', Buffer.from('no image'), 'slim', accessToken), { name: 'SetSkinError' })
  await mojang.resetSkin(accessToken)
  assert.equal(await worn(), undefined)
  await mojang.setSkin('skin.png', url, 'classic', accessToken)

  assert.equal(await mojang.checkNameAvailability(name, accessToken), 'DUPLICATE')
  assert.equal(await mojang.checkNameAvailability('Nobody', accessToken), 'AVAILABLE')
  assert.equal((await mojang.checkGameOwnership(accessToken)).items.length, 2)
  process.stdout.write(JSON.stringify({ id, name, skin: (await worn()).url }))
}

main()
