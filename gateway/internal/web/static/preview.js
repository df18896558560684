// Replaces the flat avatar with a 3D model that can be rotated, and shows the skin and cape that are chosen in the forms.
// Each face is a canvas, so a chosen file needs no blob URL, which the Content-Security-Policy would block.
const preview = document.querySelector('.preview')
const scene = preview.querySelector('.scene')
const turn = preview.querySelector('input')
const forms = { skin: document.getElementById('skin'), cape: document.getElementById('cape') }
const notice = (name) => document.getElementById(name)

const UNIT = 9 // CSS pixels for each pixel of a standard skin
const DETAIL = 16 // canvas pixels for each pixel of a standard skin, enough for the largest HD skin
const MAX_FILE = 1 << 20
const SIZES = { skin: [[64, 64], [64, 32]], cape: [[64, 32], [46, 22], [22, 17]] }
const WIDE_ARMS_ONLY = [[50, 16, 2, 4], [54, 20, 2, 12], [42, 48, 2, 4], [46, 52, 2, 12]]

// The saved textures and the newly chosen files. Each maps 'skin' and 'cape' to {image, scale}, if there is one.
const worn = {}
const chosen = {}

async function decode (kind, blob) {
  const image = await createImageBitmap(blob)
  const size = SIZES[kind].find(([w, h]) => image.width % w === 0 && image.width * h === image.height * w && image.width <= 16 * w)
  return size && { image, scale: image.width / size[0] }
}

async function readFile (kind, file) {
  if (file.size > MAX_FILE || await file.slice(1, 4).text() !== 'PNG') return
  return decode(kind, file).catch(() => {})
}

async function load (address) {
  const image = Object.assign(new Image(), { src: address })
  await image.decode()
  return { image, scale: image.width / 64 }
}

function alphas ({ image, scale }, area) {
  const [x, y, width, height] = area.map((n) => n * scale)
  const pen = Object.assign(document.createElement('canvas'), { width, height }).getContext('2d')
  pen.drawImage(image, -x, -y)
  return pen.getImageData(0, 0, width, height).data.filter((_, i) => i % 4 === 3)
}

const isOld = ({ image }) => image.height < image.width
const hasSlimArms = (skin) => !isOld(skin) && WIDE_ARMS_ONLY.every((area) => alphas(skin, area).every((a) => a === 0))

// box builds a cuboid from the six faces at [u, v] in an image. grow enlarges it, for the skin's outer layer.
function box ({ image, scale }, [u, v], [w, h, d], place, { grow = 0, opaque = false } = {}) {
  const element = document.createElement('div')
  element.style.transform = place
  for (const [x, y, width, height, depth, facing] of [
    [d, d, w, h, d, ''], [2 * d + w, d, w, h, d, 'rotateY(180deg)'],
    [0, d, d, h, w, 'rotateY(-90deg)'], [d + w, d, d, h, w, 'rotateY(90deg)'],
    [d, 0, w, d, h, 'rotateX(90deg)'], [d + w, 0, w, d, h, 'rotateX(-90deg) scaleY(-1)']
  ]) {
    const face = Object.assign(document.createElement('canvas'), { width: width * DETAIL, height: height * DETAIL })
    const pen = Object.assign(face.getContext('2d'), { imageSmoothingEnabled: false })
    if (opaque) pen.fillRect(0, 0, face.width, face.height) // The game draws transparent pixels of the base layer black.
    pen.drawImage(image, (u + x) * scale, (v + y) * scale, width * scale, height * scale, 0, 0, face.width, face.height)
    Object.assign(face.style, {
      width: `${(width + grow) * UNIT}px`,
      height: `${(height + grow) * UNIT}px`,
      transform: `translate(-50%, -50%) ${facing} translateZ(${(depth + grow) * UNIT / 2}px)`
    })
    element.append(face)
  }
  return element
}

const at = (x, y, z = 0) => `translate3d(${x * UNIT}px, ${y * UNIT}px, ${z * UNIT}px)`

function body (skin, slim) {
  const arm = slim ? 3 : 4
  const old = isOld(skin)
  const flip = old ? ' scaleX(-1)' : '' // A 64×32 skin mirrors its right limbs to make the left limbs.
  const hasHat = !old || alphas(skin, [32, 0, 32, 32]).some((a) => a < 128)
  return [
    [[0, 0], hasHat && [32, 0], [8, 8, 8], at(0, -12), 1],
    [[16, 16], !old && [16, 32], [8, 12, 4], at(0, -2), 0.5],
    [[40, 16], !old && [40, 32], [arm, 12, 4], at(-4 - arm / 2, -2), 0.45],
    [old ? [40, 16] : [32, 48], !old && [48, 48], [arm, 12, 4], at(4 + arm / 2, -2) + flip, 0.45],
    [[0, 16], !old && [0, 32], [4, 12, 4], at(-2, 10), 0.45],
    [old ? [0, 16] : [16, 48], !old && [0, 48], [4, 12, 4], at(2, 10) + flip, 0.4]
  ].flatMap(([base, outer, size, place, grow]) => [
    box(skin, base, size, place, { opaque: true }),
    ...outer ? [box(skin, outer, size, place, { grow })] : []
  ])
}

function plainSkin () {
  const image = Object.assign(document.createElement('canvas'), { width: 64, height: 32 })
  const pen = Object.assign(image.getContext('2d'), { fillStyle: '#999' })
  pen.fillRect(0, 0, 32, 16)
  pen.fillRect(0, 16, 64, 16)
  return { image, scale: 1 }
}

function draw () {
  const skin = chosen.skin ?? worn.skin
  const cape = chosen.cape ?? worn.cape
  const model = forms.skin.elements.model.value
  const suitsSlim = chosen.skin ? hasSlimArms(chosen.skin) : 'slim' in preview.dataset
  const parts = body(skin ?? plainSkin(), model === 'auto' ? suitsSlim : model === 'slim')
  if (cape) parts.push(box(cape, [0, 0], [10, 16, 1], `${at(0, -8, -2.8)} rotateX(-8deg) ${at(0, 8)} rotateY(180deg)`))
  scene.firstElementChild.replaceChildren(...parts)
  preview.hidden = !skin && !cape
  document.querySelector('.stage').hidden = !preview.hidden
  notice('unsaved').hidden = !chosen.skin && !chosen.cape && !preview.dataset.unsaved
  if (skin) notice('hd').hidden = skin.scale === 1
}

function turnTo (degrees) {
  turn.value = ((degrees + 180) % 360 + 360) % 360 - 180
  scene.style.setProperty('--turn', `${turn.value}deg`)
}

turn.addEventListener('input', () => scene.style.setProperty('--turn', `${turn.value}deg`))
scene.addEventListener('pointerdown', (down) => {
  const from = turn.valueAsNumber - down.clientX
  scene.setPointerCapture(down.pointerId)
  scene.onpointermove = (move) => scene.hasPointerCapture(move.pointerId) && turnTo(from + move.clientX)
})

async function choose (kind) {
  const input = forms[kind].elements.file
  const [file] = input.files
  const picture = file && await readFile(kind, file)
  if (file !== input.files[0]) return // Another file was chosen while this file was loading.
  chosen[kind] = picture
  forms[kind].querySelector('.unusable').hidden = !file || Boolean(picture)
  if (picture) turnTo(kind === 'cape' ? 155 : 25)
  draw()
  if (picture) preview.scrollIntoView({ block: 'nearest' }) // On a phone, the preview is above the form.
}

const { file, source } = forms.skin.elements
const previewButton = document.getElementById('preview-source')
const offerPreview = () => { previewButton.hidden = !source.value.trim() }
for (const kind in forms) forms[kind].elements.file.addEventListener('change', () => choose(kind))
for (const radio of forms.skin.elements.model) radio.addEventListener('change', draw)
// A skin comes from either a file or the text field, so filling in one clears the other.
file.addEventListener('change', () => { source.value = ''; offerPreview() })
source.addEventListener('input', () => {
  offerPreview()
  if (file.value) { file.value = ''; choose('skin') }
})

offerPreview()
turnTo(25)
for (const kind in forms) {
  const unsaved = kind === 'skin' && preview.dataset.unsaved
  const address = preview.dataset[kind]
  if (!unsaved && !address) continue
  const loading = unsaved ? decode(kind, new Blob([Uint8Array.from(atob(unsaved), (c) => c.charCodeAt(0))])) : load(address)
  loading.then((picture) => { worn[kind] = picture; draw() }, () => {}) // If loading fails, keep the flat avatar.
}
