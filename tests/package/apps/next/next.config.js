export default {
  // By default a build asks the internet whether Next.js needs an upgrade.
  experimental: { agentUpgrade: false, cpus: 1 },
};
