// Has Steve try the admin's pages and Alex's profile, and prints Alex as a lookup sees them afterwards.
const assert = require('node:assert/strict')
const { input, portal, browse, press, follow, shows, signIn, message } = require('./browser')
const { publicKey, signedTextures } = require('./signatures')

const { gateway, login, image } = input
const get = async path => (await fetch(gateway + path)).json()

browse(async open => {
  const { id } = await get('/api/users/profiles/minecraft/Alex')
  const page = await open(`${portal}/admin`)
  assert.equal(page.url(), `${portal}/login`)
  await signIn(page, login)
  assert.equal(await page.getByRole('link', { name: message('nav.admin') }).count(), 0)
  await follow(page, message('account.manage'))
  const own = page.url()

  for (const path of ['', '/players', `/players/${id}`, '/accounts', '/access']) {
    assert.equal((await page.goto(`${portal}/admin${path}`)).status(), 403, path)
    await shows(page, message('portal.admins_only'))
  }
  assert.equal((await page.goto(`${portal}/profiles/${id}`)).status(), 404)
  assert.doesNotMatch(await page.content(), /Alex/)

  // Steve's own form has a valid CSRF token, so only the permission check can refuse it.
  async function sendOwnFormTo (address) {
    await page.goto(own)
    const form = page.locator('form#skin')
    await form.getByLabel(message('profile.skin_file')).setInputFiles({ name: 'skin.png', mimeType: 'image/png', buffer: Buffer.from(image, 'base64') })
    await form.evaluate((element, action) => { element.action = action }, address)
    return press(form, message('action.save'))
  }
  assert.equal(await sendOwnFormTo(`${own}/textures/skin`), 200)
  assert.equal(await sendOwnFormTo(`${portal}/profiles/${id}/textures/skin`), 404)
  assert.equal(await sendOwnFormTo(`${portal}/admin/players/${id}/ban`), 403)

  const alex = await get(`/sessionserver/session/minecraft/profile/${id}?unsigned=false`)
  return { id, name: alex.name, skin: signedTextures(alex, await publicKey(gateway)).SKIN?.url }
})
