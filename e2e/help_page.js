// A backend's Steve is refused because a local account has the same name. He gets a code from the help server and links the two.
const assert = require('node:assert/strict')
const { input, browse, press, follow, fill, shows, message } = require('./browser')
const { visit, codeOn } = require('./game')

// SCREENSHOTS names a folder, for looking at the pages by eye.
async function fitsBothWidths (page, name) {
  for (const width of [360, 1100]) {
    await page.setViewportSize({ width, height: 800 })
    const overflowing = await page.evaluate(limit => [...document.querySelectorAll('body *')]
      .filter(element => element.getBoundingClientRect().right > limit).map(element => element.outerHTML.slice(0, 100)), width)
    const actual = await page.evaluate(() => document.documentElement.scrollWidth)
    assert.ok(actual <= width, `${name} is ${actual} wide in a window of ${width}. These overflow:\n${overflowing.join('\n')}`)
    if (process.env.SCREENSHOTS) await page.screenshot({ path: `${process.env.SCREENSHOTS}/${name}-${width}.png`, fullPage: true })
  }
}

browse(async open => {
  const screen = await visit({ ...input, address: input.help, version: '1.21.4' })
  assert.match(screen, message('help_screen.name_clash'))
  const page = await open(screen.match(/^http\S+$/m)[0])
  await page.getByLabel(message('help.site')).selectOption({ label: 'Skin Site' })
  await page.locator('[name=code]').fill(codeOn(screen))
  await press(page, message('action.continue'))
  await shows(page, /Steve.*Skin Site/)
  await shows(page, message('why.name_taken'))
  await fitsBothWidths(page, 'help')

  await follow(page, message('help.sign_in_and_link'))
  await fill(page, { login: input.login, password: input.password })
  await press(page, message('title.login'))
  await fitsBothWidths(page, 'link')
  await press(page, message('link.proved'))
  assert.equal(await page.locator('[name=option]').count(), 2, 'both inventories are offered')
  await page.locator('[name=option]').first().check()
  await fill(page, { current: input.password })
  await press(page, message('action.continue'))
  await shows(page, message('done.linked'))
  return {}
})
