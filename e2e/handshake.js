// Signs in with a password, connects to an online-mode game server, and prints the outcome.
const { enterGame } = require('./online')
const { publicKey, signedTextures } = require('./signatures')

const { gateway, home, login, password, claim } = JSON.parse(process.argv[2])

async function main () {
  const account = { auth: 'mojang', authServer: `${home}/authserver`, sessionServer: `${home}/sessionserver`, profilesFolder: false, username: login, password }
  const { admitted, ...outcome } = await enterGame(gateway, account, claim)
  if (admitted) outcome.skin = signedTextures(admitted, await publicKey(gateway)).SKIN?.url
  process.stdout.write(JSON.stringify(outcome), () => process.exit())
}

main()
