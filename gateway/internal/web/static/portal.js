// Every form works without JavaScript. This file adds copying, dragging, local times and protection against double clicks.

// A double click would send a form twice, and the second password check would be refused as too soon.
for (const form of document.querySelectorAll('form[method=post]')) {
  let sentAt = -Infinity
  form.addEventListener('submit', (event) => {
    if (event.timeStamp - sentAt < 1000) {
      event.preventDefault()
    } else {
      sentAt = event.timeStamp
    }
  })
}

for (const button of document.querySelectorAll('[data-copied]')) {
  button.hidden = !navigator.clipboard // The clipboard is not available over plain HTTP.
  button.addEventListener('click', async () => {
    await navigator.clipboard.writeText(document.getElementById('copy').value)
    button.textContent = button.dataset.copied
  })
}

for (const handle of document.querySelectorAll('[data-drag]')) {
  handle.hidden = false
  handle.addEventListener('dragstart', (event) => {
    event.dataTransfer.setData('text/plain', handle.dataset.drag)
    event.dataTransfer.effectAllowed = event.dataTransfer.dropEffect = 'copy'
  })
}

// The server does not know the visitor's time zone, so it writes times in UTC. Convert them to local time.
const inUTC = /(\d{4}-\d\d-\d\d)[ T](\d\d:\d\d)(?: UTC|:\d\dZ)/g
const localTime = new Intl.DateTimeFormat(document.documentElement.lang, { dateStyle: 'medium', timeStyle: 'short' })
const texts = document.createTreeWalker(document.querySelector('main'), NodeFilter.SHOW_TEXT)
while (texts.nextNode()) {
  texts.currentNode.data = texts.currentNode.data.replace(inUTC, (written, day, time) => {
    const moment = new Date(`${day}T${time}Z`)
    return isNaN(moment) ? written : localTime.format(moment)
  })
}
