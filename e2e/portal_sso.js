// Registers through an OpenID provider, gets a launcher password, confirms an address and
// resets the password by mail. It prints the player that the launcher password gave.
const assert = require('node:assert/strict')
const { input, portal, browse, press, follow, fill, shows, signIn } = require('./browser')

const nextLink = async () => (await fetch(input.mails)).text()

browse(async open => {
  const page = await open(`${portal}/login`, { provider: input.authServer })
  async function throughProvider (link) {
    await follow(page, link)
    await fill(page, { Username: 'test-user2', Password: 'verysecure' })
    await press(page, 'Login')
  }
  await throughProvider('Continue with Our SSO')
  await shows(page, /test-user2 at Our SSO has no account/)
  await fill(page, { 'E-mail address or username': input.login, 'Player name': 'Kai' })
  await press(page, 'Create the account')
  await press(page, 'Sign out')
  await page.goto(`${portal}/login`)
  await throughProvider('Continue with Our SSO')

  await follow(page, 'New launcher password')
  await throughProvider('Confirm with Our SSO')
  await fill(page, { 'Which launcher': 'laptop' })
  await press(page, 'Create')
  const body = JSON.stringify({ username: 'Kai', password: await page.locator('#copy').inputValue() })
  const signedIn = await fetch(`${input.gateway}/authserver/authenticate`, { method: 'POST', body })
  assert.equal(signedIn.status, 200)

  await page.goto(`${portal}/account/address`)
  await fill(page, { 'E-mail address': 'kai@example.com' })
  await press(page, 'Send the link')
  await page.goto(await nextLink())
  await press(page, 'Confirm')
  await shows(page, /Reset links go to kai@example.com/)

  const other = await open(`${portal}/login`)
  await follow(other, 'Forgot your password?')
  await fill(other, { 'E-mail address': 'kai@example.com' })
  await press(other, 'Send the link')
  await other.goto(await nextLink())
  await fill(other, { 'New password': input.password, 'Type it again': input.password })
  await press(other, 'Save')
  await shows(other, /test-user2 at Our SSO still signs in/)
  await signIn(other, input.login)
  return (await signedIn.json()).selectedProfile
})
