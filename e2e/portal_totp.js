// Turns on two-factor authentication, and signs in with codes from oathtool and with a recovery code.
const assert = require('node:assert/strict')
const { execFileSync } = require('node:child_process')
const { input, portal, browse, press, follow, fill, shows, signIn, message } = require('./browser')

// Returns the code that is valid some seconds from now. The gateway accepts the next code too, so nothing has to wait.
function code (secret, seconds) {
  const time = Math.floor(Date.now() / 1000) + seconds
  return execFileSync('oathtool', ['--totp', '--base32', `--now=@${time}`, secret], { encoding: 'utf8' }).trim()
}

browse(async open => {
  const page = await open(`${portal}/`, { javaScriptEnabled: true })
  await signIn(page, input.login)
  await follow(page, message('totp.set_up'))
  assert.ok(await page.getByRole('img', { name: message('totp.qr') }).isVisible())
  const secret = await page.locator('#copy').inputValue()
  const first = code(secret, 0)
  await fill(page, { current: input.password, first })
  await press(page, message('totp.turn_on'))
  await shows(page, message('totp.recovery_means'))
  const recovery = await page.locator('li code').allInnerTexts()
  assert.equal(recovery.length, 10)

  async function signInWith (totp) {
    await press(page, message('nav.sign_out'))
    await page.goto(`${portal}/login`)
    await fill(page, { login: input.login, password: input.password })
    await press(page, message('title.login'))
    await shows(page, message('title.totp_code'))
    await fill(page, { totp: first })
    assert.equal(await press(page, message('title.login')), 403, 'a code works only once')
    await fill(page, { totp: totp() })
    await press(page, message('title.login'))
    assert.equal(page.url(), `${portal}/account`)
  }
  await signInWith(() => code(secret, 30))
  await signInWith(() => recovery[0])
  return {}
})
