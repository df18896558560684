// Every form works without this. It adds the two things that HTML cannot do.
for (const button of document.querySelectorAll('[data-copied]')) {
  button.hidden = !navigator.clipboard // which plain HTTP lacks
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
