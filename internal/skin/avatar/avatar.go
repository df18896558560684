// Package avatar draws the portal's skin previews: a player's face, or the whole player from the front or the
// back.
package avatar

import (
	"bytes"
	"image"
	"image/color"
	"image/draw"
	"image/png"
)

// Pose is which picture to draw.
type Pose string

// The poses. A face is 8 by 8 skin pixels, and the others are 16 by 32.
const (
	Face  Pose = "face"
	Front Pose = "front"
	Back  Pose = "back"
)

// limb is a box of the model. On a skin, its faces lie side by side: right, front, left, back.
type limb struct {
	// base and outer are where the front face of each layer begins.
	base, outer image.Point
	size        image.Point
	depth       int
	// at is the limb's position in the front view.
	at image.Point
	// mirrored is set for the left limbs of an old 64x32 skin, which are the right ones flipped.
	mirrored bool
}

func limbs(slim, old bool) []limb {
	arm := 4
	if slim {
		arm = 3
	}
	head := limb{base: image.Pt(8, 8), outer: image.Pt(40, 8), size: image.Pt(8, 8), depth: 8, at: image.Pt(4, 0)}
	body := limb{base: image.Pt(20, 20), outer: image.Pt(20, 36), size: image.Pt(8, 12), depth: 4, at: image.Pt(4, 8)}
	rightArm := limb{base: image.Pt(44, 20), outer: image.Pt(44, 36), size: image.Pt(arm, 12), depth: 4, at: image.Pt(4-arm, 8)}
	leftArm := limb{base: image.Pt(36, 52), outer: image.Pt(52, 52), size: image.Pt(arm, 12), depth: 4, at: image.Pt(12, 8)}
	rightLeg := limb{base: image.Pt(4, 20), outer: image.Pt(4, 36), size: image.Pt(4, 12), depth: 4, at: image.Pt(4, 20)}
	leftLeg := limb{base: image.Pt(20, 52), outer: image.Pt(4, 52), size: image.Pt(4, 12), depth: 4, at: image.Pt(8, 20)}
	if old {
		leftArm.base, leftArm.mirrored, leftLeg.base, leftLeg.mirrored = rightArm.base, true, rightLeg.base, true
	}
	return []limb{head, body, rightArm, leftArm, rightLeg, leftLeg}
}

// Draw returns a PNG of the pose. skin and cape must come from texture.Read. Without a skin, it draws a plain grey
// player.
func Draw(pose Pose, skin, cape []byte, slim bool) []byte {
	source, err := png.Decode(bytes.NewReader(skin))
	if err != nil {
		source = placeholder()
	}
	capeImage, err := png.Decode(bytes.NewReader(cape))
	scale := source.Bounds().Dx() / 64
	if err != nil || pose != Back {
		capeImage = nil
	} else {
		scale = max(scale, capeImage.Bounds().Dx()/64)
	}
	old := source.Bounds().Dy() < source.Bounds().Dx()
	parts, size := limbs(slim, old), image.Pt(16, 32)
	if pose == Face {
		parts, size = parts[:1], parts[0].size
		parts[0].at = image.Point{}
	}

	c := canvas{image.NewNRGBA(image.Rectangle{Max: size.Mul(scale)}), scale}
	for _, part := range parts {
		if pose == Back {
			toBack := image.Pt(part.size.X+part.depth, 0)
			part.base, part.outer, part.at.X = part.base.Add(toBack), part.outer.Add(toBack), size.X-part.at.X-part.size.X
		}
		c.paint(source, part.base, part)
		if !old || hasTransparentHat(source) {
			c.paint(source, part.outer, part) // A 64x32 skin has an outer layer only for the head.
		}
	}
	if capeImage != nil {
		c.paint(capeImage, image.Pt(1, 1), limb{size: image.Pt(10, 16), at: image.Pt(3, 8)})
	}
	var file bytes.Buffer
	_ = png.Encode(&file, c.NRGBA) // Writing to a buffer cannot fail.
	return file.Bytes()
}

type canvas struct {
	*image.NRGBA
	// scale is the number of canvas pixels for each pixel of a standard skin, in each direction.
	scale int
}

func (c canvas) paint(source image.Image, from image.Point, part limb) {
	sourceScale := source.Bounds().Dx() / 64
	patch := image.NewNRGBA(image.Rectangle{Max: part.size.Mul(c.scale)})
	for y := range patch.Rect.Dy() {
		for x := range patch.Rect.Dx() {
			column := x
			if part.mirrored {
				column = patch.Rect.Dx() - 1 - x
			}
			if at := from.Mul(sourceScale).Add(image.Pt(column, y).Mul(sourceScale).Div(c.scale)); at.In(source.Bounds()) {
				patch.Set(x, y, source.At(at.X, at.Y))
			}
		}
	}
	draw.Draw(c, patch.Rect.Add(part.at.Mul(c.scale)), patch, image.Point{}, draw.Over)
}

// hasTransparentHat is false for old skins that fill the hat's area with a background, which the game ignores.
func hasTransparentHat(skin image.Image) bool {
	width := skin.Bounds().Dx()
	for y := range width / 2 {
		for x := width / 2; x < width; x++ {
			if _, _, _, alpha := skin.At(x, y).RGBA(); alpha < 0x8000 {
				return true
			}
		}
	}
	return false
}

func placeholder() image.Image {
	skin := image.NewNRGBA(image.Rect(0, 0, 64, 32))
	for _, area := range []struct {
		image.Rectangle
		shade uint8
	}{
		{image.Rect(0, 0, 32, 16), 0xb4}, {image.Rect(0, 16, 16, 32), 0x78},
		{image.Rect(16, 16, 40, 32), 0x90}, {image.Rect(40, 16, 56, 32), 0xa6},
		{image.Rect(9, 12, 11, 13), 0x58}, {image.Rect(13, 12, 15, 13), 0x58},
	} {
		draw.Draw(skin, area.Rectangle, image.NewUniform(color.Gray{Y: area.shade}), image.Point{}, draw.Src)
	}
	return skin
}
