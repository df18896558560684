// Checks that a page's times, which the server writes in UTC, are shown in the browser's zone.
const assert = require('node:assert/strict')
const { input, portal, browse, signIn } = require('./browser')

browse(async open => {
  const shown = []
  for (const javaScriptEnabled of [false, true]) {
    const page = await open(`${portal}/`, { javaScriptEnabled })
    await signIn(page, input.login)
    shown.push(await page.getByRole('main').innerText())
  }
  const [, day, time] = shown[0].match(/(\d{4}-\d\d-\d\d) (\d\d:\d\d) UTC/)
  const local = new Date(`${day}T${time}Z`).toLocaleString('en', { dateStyle: 'medium', timeStyle: 'short', timeZone: 'Asia/Shanghai' })
  assert.ok(shown[1].replace(/\s/g, ' ').includes(local.replace(/\s/g, ' ')), `${local} is not in ${shown[1]}`)
  return {}
})
