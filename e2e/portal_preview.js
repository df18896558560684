// Previews a skin from a file and from another player, rotates it, and saves and downloads it.
const assert = require('node:assert/strict')
const { input, portal, browse, press, follow, fill, shows, signIn, message } = require('./browser')

// Returns a skin with a red face and slim arms, of the given type and scale.
function paint ([type, scale]) {
  const canvas = Object.assign(document.createElement('canvas'), { width: 64 * scale, height: 64 * scale })
  const pen = canvas.getContext('2d')
  pen.scale(scale, scale)
  pen.fillStyle = 'red'
  pen.fillRect(8, 8, 8, 8)
  return canvas.toDataURL(type).split(',')[1]
}

browse(async open => {
  const page = await open(`${portal}/`, { javaScriptEnabled: true })
  await signIn(page, input.login)
  await follow(page, message('account.manage'))
  const form = page.locator('form#skin')
  const scene = page.getByRole('img', { name: message('profile.preview') })
  const choose = async (...kind) => form.getByLabel(message('profile.skin_file')).setInputFiles({
    name: 'skin.png', mimeType: 'image/png', buffer: Buffer.from(await page.evaluate(paint, kind), 'base64')
  })
  const face = () => scene.locator('canvas').first().evaluate(front => [...front.getContext('2d').getImageData(9, 9, 1, 1).data])
  const arm = () => scene.locator('> div > div').nth(4).locator('canvas').first().evaluate(front => front.width * 12 / front.height)
  assert.ok(await page.getByAltText(message('profile.front')).isVisible())

  await choose('image/jpeg', 1)
  await form.getByText(message('profile.unusable')).waitFor()
  await choose('image/png', 2)
  await page.getByText(message('profile.hd')).waitFor()
  await shows(page, message('profile.unsaved'))
  assert.deepEqual([await face(), await arm()], [[255, 0, 0, 255], 3])
  await form.getByLabel(message('profile.classic')).check()
  assert.equal(await arm(), 4)

  const pose = () => scene.locator('> div').evaluate(avatar => getComputedStyle(avatar).transform)
  const poses = new Set([await pose()])
  await scene.dragTo(scene, { sourcePosition: { x: 50, y: 50 }, targetPosition: { x: 150, y: 50 } })
  poses.add(await pose())
  await page.getByLabel(message('profile.turn')).press('ArrowLeft')
  assert.equal(poses.add(await pose()).size, 3)

  await fill(form, { source: 'Alex' })
  await press(form, message('profile.preview'))
  await page.getByText(message('profile.unsaved')).waitFor()
  assert.deepEqual(await face(), [10, 10, 10, 255])
  assert.equal((await fetch(`${input.gateway}/skins/MinecraftSkins/Steve.png`)).status, 404)

  await press(form, message('action.save'))
  await scene.waitFor()
  assert.deepEqual(await face(), [10, 10, 10, 255])
  assert.ok(await page.getByText(message('profile.unsaved')).isHidden())
  const [download] = await Promise.all([page.waitForEvent('download'), form.getByRole('link', { name: message('action.download') }).click()])
  assert.equal(download.suggestedFilename(), 'Steve-skin.png')

  const plain = await open(`${portal}/`)
  await signIn(plain, input.login)
  await follow(plain, message('account.manage'))
  assert.ok(await plain.getByAltText(message('profile.front')).isVisible())
  assert.ok(await plain.getByLabel(message('profile.turn')).isHidden())
  await fill(plain, { source: 'Alex' })
  await press(plain.locator('form#skin'), message('action.save'))
  await shows(plain, message('done.saved'))
  await plain.getByText(message('profile.delete')).click()
  await follow(plain, message('action.continue'))
  await fill(plain, { current: input.password })
  await press(plain, message('confirm.delete_profile'))
  await shows(plain, message('done.profile_deleted'))
  return {}
})
