process.on('exit', () => {
  process.getBuiltinModule('node:fs').writeFileSync(process.env.PEAK_MEMORY_FILE, `${process.resourceUsage().maxRSS}`);
});
