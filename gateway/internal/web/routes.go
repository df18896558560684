// Package web is the portal: the server-rendered pages for players and administrators.
//
// routes.go lists every route. A page is a function that loads the data for a template in the templates folder.
// An action handles a form. It redirects if it succeeds, and otherwise shows its page again with the error.
// All text comes from the catalogue in internal/i18n. Rules belong in the services, which services.go lists.
package web

import (
	"embed"
	"net/http"
	"strings"

	"github.com/gin-gonic/gin"

	"github.com/yggate/yggate/gateway/internal/edge"
	"github.com/yggate/yggate/internal/fault"
)

//go:embed templates static
var files embed.FS

// Mount adds the portal's routes. They respond with 404 while portal.enabled is false.
func Mount(router gin.IRouter, services *edge.Services) {
	p := newPortal(services)
	web := router.Group("/web", p.guard)
	web.GET("", func(c *gin.Context) { c.Redirect(http.StatusFound, p.base()+"/") })
	web.GET("/static/:file", static)
	web.GET("/static/logo.png", p.logo)

	visitors := routeGroup{p, web, anyone}
	visitors.page("/", home)
	visitors.form("/login", signInPage, signIn)
	visitors.form("/login/totp", codePage, signInWithCode)
	visitors.form("/register", registerPage, register)
	visitors.form("/setup", setUpPage, setUp)
	visitors.form("/reset", resetPage, reset)
	visitors.form("/forgot", forgotPage, forgot)
	visitors.page("/providers/:name/start", startProvider)
	visitors.page("/providers/:name/callback", finishProvider)
	visitors.form("/register/provider", registerSSOPage, registerSSO)
	visitors.page("/help", helpPage)
	visitors.action("/help/code", helpPage, verifyByCode)
	visitors.action("/help/password", helpPage, verifyByPassword)
	visitors.action("/help/link", helpPage, linkVerified)
	visitors.action("/help/unlink", helpPage, unlinkVerified)
	visitors.action("/help/ask", helpPage, askToBeAllowed)
	visitors.action("/help/forget", helpPage, forgetVerifications)

	linked := routeGroup{p, web, signedInAndReturn}
	linked.form("/connect", consentPage, consent)
	linked.form("/account/attach", attachPage, attach)
	linked.form("/account/address/confirm", confirmAddressPage, confirmAddress)

	players := routeGroup{p, web, signedIn}
	players.action("/logout", accountPage, signOut)
	players.page("/account", accountPage)
	players.page("/account/export", exportOwnAccount)
	players.action("/account/profiles", accountPage, addProfile)
	players.action("/account/password", accountPage, changePassword)
	players.action("/account/revoke", accountPage, revokeSession)
	players.form("/account/detach", detachPage, detach)
	players.form("/account/launcher-passwords", launcherPasswordPage, addLauncherPassword)
	players.action("/account/launcher-passwords/revoke", accountPage, revokeLauncherPassword)
	players.form("/account/totp", totpPage, enableTOTP)
	players.action("/account/totp/recovery", totpPage, replaceRecoveryCodes)
	players.action("/account/totp/remove", totpPage, disableTOTP)
	players.form("/account/address", addressPage, changeAddress)
	players.confirmed("/account/delete", deleteAccount)
	players.confirmed("/profiles/:id/back", reactivateProfile)
	players.page("/profiles/:id", profilePage)
	players.action("/profiles/:id/preview", profilePage, previewSkin)
	players.page("/profiles/:id/textures/:kind", downloadTexture)
	players.action("/profiles/:id/textures/:kind", profilePage, uploadTexture)
	players.action("/profiles/:id/textures/:kind/remove", profilePage, removeTexture)
	players.action("/profiles/:id/rename", profilePage, renameProfile)
	players.confirmed("/profiles/:id/unlink", unlinkOwn)
	players.confirmed("/profiles/:id/delete", deleteProfile)
	players.page("/figures/:id/:pose", drawAvatar)
	players.page("/link", linkPage)
	players.action("/link/code", linkPage, linkByCode)
	players.action("/link/proved", linkPage, linkByVerification)
	players.action("/link/password", linkPage, linkByPassword)
	players.action("/link/microsoft", linkPage, startMicrosoft)
	players.form("/link/microsoft/:step", microsoftPage, finishMicrosoft)
	players.form("/link/choose/:step", choosePage, choose)

	admins := routeGroup{p, web, admin}
	admins.page("/admin", overviewPage)
	admins.page("/admin/players", playersPage)
	admins.page("/admin/players/:id", playerPage)
	admins.action("/admin/players/:id/ban", playerPage, ban)
	admins.action("/admin/players/:id/unban", playerPage, unban)
	admins.confirmed("/admin/players/:id/link", link)
	admins.confirmed("/admin/players/:id/unlink", unlink)
	admins.action("/admin/players/:id/rename", playerPage, renamePlayer)
	admins.action("/admin/players/:id/textures/:kind", playerPage, setPlayersTexture)
	admins.action("/admin/players/:id/textures/:kind/remove", playerPage, removePlayersTexture)
	admins.action("/admin/players/:id/retry-skin", playerPage, retrySkin)
	admins.confirmed("/admin/players/:id/delete", deletePlayer)
	admins.form("/admin/backends/:name/purge", purgePage, purge)
	admins.form("/admin/bans", bansPage, banByName)
	admins.page("/admin/refusals", refusalsPage)
	admins.page("/admin/audit", auditPage)
	admins.page("/admin/accounts", accountsPage)
	admins.page("/admin/accounts/:id", accountDetailsPage)
	admins.page("/admin/accounts/:id/export", exportAccount)
	admins.confirmed("/admin/erase", eraseAccount)
	admins.action("/admin/accounts/:id/lock", accountsPage, setLocked(true))
	admins.action("/admin/accounts/:id/unlock", accountsPage, setLocked(false))
	admins.confirmed("/admin/accounts/:id/reset", issueReset)
	admins.action("/admin/accounts", accountsPage, addAccount)
	admins.action("/admin/accounts/profiles", accountsPage, giveProfile)
	admins.confirmed("/admin/accounts/:id/promote", promote)
	admins.confirmed("/admin/accounts/:id/demote", demote)
	admins.confirmed("/admin/accounts/:id/detach", detachAll)
	admins.confirmed("/admin/accounts/:id/totp", removeTOTP)
	admins.confirmed("/admin/accounts/:id/recover", recoverAccount)
	admins.confirmed("/admin/accounts/:id/delete", removeAccount)
	admins.page("/admin/access", accessPage)
	admins.action("/admin/access/allow", accessPage, allow)
	admins.action("/admin/access/allow-list", accessPage, allowList)
	admins.action("/admin/access/allow-existing", accessPage, allowExisting)
	admins.action("/admin/access/decline", accessPage, decline)
	admins.action("/admin/access/disallow", accessPage, disallow)
	admins.action("/admin/access/invite", accessPage, issueInvite)
	admins.action("/admin/access/revoke", accessPage, revokeInvite)
	admins.form("/admin/tokens", tokensPage, issueToken)
	admins.action("/admin/tokens/revoke", tokensPage, revokeToken)
}

// base returns the portal's path as browsers see it, including any path in public_url.
func (p *portal) base() string { return p.Config.Load().PublicURL.Parsed().EscapedPath() + "/web" }

const contentSecurityPolicy = "default-src 'none'; style-src 'self'; script-src 'self'; img-src 'self'; " +
	"form-action 'self'; base-uri 'none'; frame-ancestors 'none'"

func (p *portal) guard(c *gin.Context) {
	if !p.Config.Load().Portal.Enabled {
		edge.Generic(c, http.StatusNotFound, "The portal is switched off.")
		return
	}
	c.Header("Content-Security-Policy", contentSecurityPolicy)
	c.Header("Referrer-Policy", "same-origin") // Some URLs contain a one-time code.
}

// Missing shows the "not found" page for an unknown path below /web/. It leaves other paths to the next handler.
func Missing(services *edge.Services) gin.HandlerFunc {
	p := newPortal(services)
	show := routeGroup{portal: p}.handle(func(*request) error { return fault.NotFound })
	return func(c *gin.Context) {
		if strings.HasPrefix(c.Request.URL.Path, "/web/") && p.Config.Load().Portal.Enabled {
			p.guard(c)
			show(c)
			c.Abort()
		}
	}
}
