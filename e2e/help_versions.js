// Lists and joins the help server as each version whose login differs, and as the newest.
const assert = require('node:assert/strict')
const minecraft = require('minecraft-protocol')
const { visit, codeOn } = require('./game')
const { message } = require('./messages')

const input = JSON.parse(process.argv[2])
const [host, port] = input.help.split(':')

async function main () {
  for (const version of ['1.7', '1.8.8', '1.12.2', '1.19.2', '1.20.4', minecraft.supportedVersions.at(-1)]) {
    const listed = await minecraft.ping({ host, port, version })
    assert.match(listed.description.text, /^Example Network\n/)
    const screen = await visit({ ...input, address: input.help, version })
    assert.match(screen, /^Alex @ Skin Site\n/, version)
    assert.match(screen, message('help_screen.welcome', 'Alex'), version)
    assert.ok(codeOn(screen))
  }
  process.stdout.write('{}', () => process.exit())
}

main()
