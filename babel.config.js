// Read by microbundle, which would otherwise rewrite `?.` and `??` for Node 12, at a cost in size.
module.exports = { presets: [['@babel/preset-env', { targets: { node: '20' } }]] }
