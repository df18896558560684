// Takes a player from registration to a ban with JavaScript off, asks hasJoined after
// each step, and prints the player.
const assert = require('node:assert/strict')
const { randomBytes } = require('node:crypto')
const { input, portal, browse, press, follow, fill, shows, signIn } = require('./browser')
const { publicKey, signedTextures } = require('./signatures')
const { awaitLoginInterval } = require('./throttle')

const { gateway, authServer, login, password, image, link } = input
const ownLogin = 'steve@example.com'
const newPassword = { Password: password, 'Type it again': password }

const post = (address, body) => fetch(address, { method: 'POST', headers: { 'content-type': 'application/json' }, body: JSON.stringify(body) })

// Signs in at root. The result joins there, and returns whom the gateway admits, or null.
async function launch (root, username) {
  await awaitLoginInterval()
  const session = await post(`${root}/authserver/authenticate`, { username, password })
  assert.equal(session.status, 200)
  const { accessToken, selectedProfile: { id, name } } = await session.json()
  return async () => {
    const serverId = randomBytes(16).toString('hex')
    await post(`${root}/sessionserver/session/minecraft/join`, { accessToken, selectedProfile: id, serverId })
    const reply = await fetch(`${gateway}/sessionserver/session/minecraft/hasJoined?username=${name}&serverId=${serverId}`)
    if (reply.status === 204) return null
    assert.equal(reply.status, 200)
    const player = await reply.json()
    return { id: player.id, name: player.name, skin: signedTextures(player, await publicKey(gateway)).SKIN?.url }
  }
}

browse(async open => {
  const admin = await open(link)
  await fill(admin, { 'E-mail address': 'admin@example.com', ...newPassword })
  await press(admin, 'Create the account')
  await shows(admin, /Your account is ready/)

  const page = await open(link)
  await shows(page, /wrong, used or expired/)
  await follow(page, 'Register')
  await fill(page, { 'E-mail address': ownLogin, 'Player name': 'Steve', ...newPassword })
  await press(page, 'Create the account')
  const playHere = await launch(gateway, ownLogin)
  const bare = await playHere()
  assert.deepEqual([bare.name, bare.skin], ['Steve', undefined])

  await press(page, 'Sign out')
  await signIn(page, ownLogin)
  await follow(page, 'Manage')
  const skinForm = page.locator('form', { hasText: 'Arms' })
  await skinForm.getByLabel('A PNG').setInputFiles({ name: 'skin.png', mimeType: 'image/png', buffer: Buffer.from(image, 'base64') })
  await press(skinForm, 'Save')
  await shows(page, /Saved/)
  assert.ok(await page.getByAltText('From the front').evaluate(figure => figure.naturalWidth), 'the figure did not load')
  const steve = await playHere()
  assert.equal(steve.id, bare.id)
  assert.ok(steve.skin, 'hasJoined has no skin')

  const playThere = await launch(authServer, login)
  assert.equal((await playThere()).name, 'Alex')
  await follow(page, 'Link another sign-in')
  await fill(page, { 'Your login at': login, 'Your password at': password })
  await press(page, 'Continue')
  await shows(page, /Play as Alex/)
  await page.getByLabel('Play as Steve').check()
  await fill(page, { 'Your password at': password })
  await press(page, 'Continue')
  assert.deepEqual([await playHere(), await playThere()], [steve, steve])

  await follow(admin, 'Admin')
  await follow(admin, 'Players')
  await fill(admin, { 'Part of a name': 'ste' })
  await press(admin, 'Search')
  await follow(admin, 'Steve')
  await fill(admin, { Reason: '<b>Griefing</b>' })
  await press(admin, 'Ban')
  assert.deepEqual([await playHere(), await playThere()], [null, null])
  await page.goto(`${portal}/profiles/${steve.id}`)
  await shows(page, /banned\.\s+<b>Griefing<\/b>/)

  await follow(admin, 'Continue')
  await press(admin, 'Lift the ban')
  assert.deepEqual(await playThere(), steve)
  return steve
})
