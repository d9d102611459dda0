package luminaire

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
)

// errNoEmitter leaves the archive's files to speak for themselves.
var errNoEmitter = errors.New("product.xml describes no emitter")

// decodeGLDF reads a variant of the product, or for "" the first.
func (a *archive) decodeGLDF(description entry, variantName string) (*Luminaire, error) {
	data, err := a.unpack(description)
	if err != nil {
		return nil, err
	}
	p, err := parseProduct(data)
	if err != nil {
		return nil, err
	}
	if len(p.Emitters) == 0 {
		return nil, errNoEmitter
	}
	v, err := p.variant(variantName)
	if err != nil {
		return nil, err
	}
	emitters := p.emittersOf(v)
	if len(emitters) == 0 {
		return nil, errNoEmitter
	}
	l, err := a.decodeEmitters(p, emitters)
	if err != nil {
		return nil, err
	}
	l.Format = "GLDF, " + l.Format
	l.Name = cmp.Or(v.Name.text(), p.Name.text(), l.Name)
	l.Manufacturer = cmp.Or(label(p.Manufacturer), l.Manufacturer)
	if variantName == "" && len(p.Variants) > 1 {
		l.warnOfChoice("variants", p.variantIDs())
	}
	return l, nil
}

// decodeEmitter reads a photometry. Variants share one, and each states its own flux, power and colour.
func (a *archive) decodeEmitter(p *product, e lightEmitter) (*Luminaire, error) {
	file := byID(p.Files, byID(p.Photometries, e.Photometry.ID).File.ID)
	name := strings.TrimSpace(file.Name)
	if file.Type == "url" {
		return nil, fmt.Errorf("the photometry is not in the archive, but at %.200q; download it", name)
	}
	photometry, found := a.find(name)
	if !found {
		return nil, fmt.Errorf("the archive lacks the photometry %.80q", cmp.Or(name, e.Photometry.ID))
	}
	data, err := a.unpack(photometry)
	if err != nil {
		return nil, err
	}
	l, err := decodeText(data, a.beside(photometry), 1)
	if err != nil {
		return nil, fmt.Errorf("%.80q: %w", photometry.name, err)
	}
	own := float64(l.Distribution.Flux())
	rated, isRated := parseNumber(strings.TrimSpace(e.Lumens))
	if isRated && rated > 0 {
		l, err = decodeText(data, a.beside(photometry), rated/own)
		if err != nil {
			return nil, fmt.Errorf("a rated flux of %g lm: %w", rated, err)
		}
		if math.Abs(rated/own-1) > outputTolerance {
			l.warn("the photometry's %.0f lm are scaled to the rated %.0f lm", own, rated)
		}
	} else {
		l.warn("product.xml rates no flux for the luminaire, so the photometry's own %.0f lm are used", own)
	}
	l.takeLamp(p, e)
	return l, nil
}

func (l *Luminaire) takeLamp(p *product, e lightEmitter) {
	equipment := byID(p.Equipments, e.Equipment.ID)
	lamp := byID(slices.Concat(p.FixedSources, p.ChangeableSources), cmp.Or(e.Source.FixedID, equipment.Source.ChangeableID))
	l.ColorTemperature = cmp.Or(colorTemperature(label(lamp.Kelvin), ""), l.ColorTemperature)
	watts, stated := parseNumber(strings.TrimSpace(cmp.Or(equipment.Watts, lamp.Watts)))
	if stated && watts > 0 {
		l.Watts = watts * float64(max(e.Source.Count, 1))
	}
}
