import { ensureBuilt } from './ensure.js'
import { globalLinkToClone, mendGlobalInstall } from './global-git.js'

const link = globalLinkToClone()
if (!link) ensureBuilt()
// From a git URL npm runs this twice: while it prepares the clone, with this variable set, and before it packs it.
else if (!process.env._PACOTE_NO_PREPARE_) mendGlobalInstall(link)
