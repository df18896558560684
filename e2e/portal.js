// Takes a player from registration to a ban with JavaScript off, asks hasJoined after
// each step, and prints the player.
const assert = require('node:assert/strict')
const { randomBytes } = require('node:crypto')
const { input, portal, browse, press, follow, fill, shows, signIn, message } = require('./browser')
const { publicKey, signedTextures } = require('./signatures')
const { awaitLoginInterval } = require('./throttle')

const { gateway, authServer, login, password, image, link } = input
const ownLogin = 'steve@example.com'
const newPassword = { password, again: password }

const post = (address, body) => fetch(address, { method: 'POST', headers: { 'content-type': 'application/json' }, body: JSON.stringify(body) })

// Signs in at root, and returns a function that joins there. That function returns the profile that the gateway admits, or null.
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
  await fill(admin, { login: 'admin@example.com', ...newPassword })
  await press(admin, message('register.submit'))
  await shows(admin, message('done.registered'))

  const page = await open(link)
  await shows(page, message('auth.bad_setup_link'))
  await follow(page, message('title.register'))
  await fill(page, { login: ownLogin, name: 'Steve', ...newPassword })
  await press(page, message('register.submit'))
  const playHere = await launch(gateway, ownLogin)
  const bare = await playHere()
  assert.deepEqual([bare.name, bare.skin], ['Steve', undefined])

  await press(page, message('nav.sign_out'))
  await signIn(page, ownLogin)
  await follow(page, message('account.manage'))
  const skinForm = page.locator('form#skin')
  await skinForm.getByLabel(message('profile.skin_file')).setInputFiles({ name: 'skin.png', mimeType: 'image/png', buffer: Buffer.from(image, 'base64') })
  await press(skinForm, message('action.save'))
  await shows(page, message('done.saved'))
  assert.ok(await page.getByAltText(message('profile.front')).evaluate(avatar => avatar.naturalWidth), 'the avatar did not load')
  const steve = await playHere()
  assert.equal(steve.id, bare.id)
  assert.ok(steve.skin, 'hasJoined has no skin')

  const playThere = await launch(authServer, login)
  assert.equal((await playThere()).name, 'Alex')
  await follow(page, message('title.link'))
  await fill(page, { login, password })
  await press(page, message('action.continue'))
  await shows(page, message('choose.play_as', 'Alex'))
  await page.getByLabel(message('choose.play_as', 'Steve')).check()
  await fill(page, { current: password })
  await press(page, message('action.continue'))
  assert.deepEqual([await playHere(), await playThere()], [steve, steve])

  await follow(admin, message('nav.admin'))
  await follow(admin, message('title.admin_players'))
  await fill(admin, { q: 'ste' })
  await press(admin, message('players.search'))
  await follow(admin, 'Steve')
  await fill(admin, { reason: '<b>Griefing</b>' })
  await press(admin, message('action.ban'))
  assert.deepEqual([await playHere(), await playThere()], [null, null])
  await page.goto(`${portal}/profiles/${steve.id}`)
  await shows(page, message('profile.banned'))
  await shows(page, /<b>Griefing<\/b>/)

  await follow(admin, message('action.continue'))
  await press(admin, message('action.unban'))
  assert.deepEqual(await playThere(), steve)
  return steve
})
