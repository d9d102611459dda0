package lightmap

import "lumenwalk/internal/world/baked"

// awaitsMany reports whether the lamps that are to be baked are more than a slow renderer draws forward meanwhile.
func (s *solver) awaitsMany() bool {
	lamps := 0
	for _, g := range s.awaited {
		lamps += len(s.Lighting.LampsOf(g.name))
	}
	return lamps > baked.FewLamps
}

// roughLayer returns the first estimate of a group's direct light, which has one value a cluster.
func (g *group) roughLayer() *baked.Layer {
	layer := &baked.Layer{Group: g.name, Direct: true, Rough: true}
	for _, cluster := range g.lamplight.Clusters {
		if last := len(layer.Clusters) - 1; last < 0 || layer.Clusters[last].Index != cluster/baked.BlockSize {
			layer.Clusters = append(layer.Clusters, baked.Run{Index: cluster / baked.BlockSize})
		}
		layer.Clusters[len(layer.Clusters)-1].Lux[cluster%baked.BlockSize] = baked.Pack(g.lamplight.Of(cluster)[0])
	}
	return layer
}
