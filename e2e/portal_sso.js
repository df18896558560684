// Registers through an OpenID provider, gets a launcher password, confirms an address and
// resets the password by mail. It prints the profile that the launcher password signed in to.
const assert = require('node:assert/strict')
const { input, portal, browse, press, follow, fill, shows, signIn, message } = require('./browser')

const nextLink = async () => (await fetch(input.mails)).text()

browse(async open => {
  const page = await open(`${portal}/login`, { provider: input.authServer })
  async function throughProvider (link) {
    await follow(page, link)
    await page.getByLabel('Username').fill('test-user2')
    await page.getByLabel('Password').fill('verysecure')
    await press(page, 'Login')
  }
  await throughProvider(message('providers.continue', 'Our SSO'))
  await shows(page, message('providers.no_account', 'test-user2', 'Our SSO'))
  await fill(page, { login: input.login, name: 'Kai' })
  await press(page, message('register.submit'))
  await press(page, message('nav.sign_out'))
  await page.goto(`${portal}/login`)
  await throughProvider(message('providers.continue', 'Our SSO'))

  await follow(page, message('title.launcher_password'))
  await throughProvider(message('providers.confirm', 'Our SSO'))
  await fill(page, { label: 'laptop' })
  await press(page, message('account.add_profile'))
  const body = JSON.stringify({ username: 'Kai', password: await page.locator('#copy').inputValue() })
  const signedIn = await fetch(`${input.gateway}/authserver/authenticate`, { method: 'POST', body })
  assert.equal(signedIn.status, 200)

  await page.goto(`${portal}/account/address`)
  await fill(page, { address: 'kai@example.com' })
  await press(page, message('action.send'))
  await page.goto(await nextLink())
  await press(page, message('title.confirm'))
  await shows(page, message('address.confirmed', 'kai@example.com'))

  const other = await open(`${portal}/login`)
  await follow(other, message('title.forgot'))
  await fill(other, { address: 'kai@example.com' })
  await press(other, message('action.send'))
  await other.goto(await nextLink())
  await fill(other, { password: input.password, again: input.password })
  await press(other, message('action.save'))
  await shows(other, message('consequence.provider_gets_in', 'test-user2', 'Our SSO'))
  await signIn(other, input.login)
  return (await signedIn.json()).selectedProfile
})
