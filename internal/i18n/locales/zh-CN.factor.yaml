audit.replace_key: 更换签名密钥
history.key_planned: "已公布下一个密钥 {1}"
history.key_switched: "已按计划切换到密钥 {1}"
history.key_replaced_now: "已立即切换到密钥 {1}，并更换了 Yggdrasil Connect 的密钥"
consent.waiting: 有一个启动器正在等待你的确认。点此继续登录。
sso.not_reauthenticated: "{1} 没有要求你重新登录。请先在那里退出登录，然后重试。"
portal.confirm_again: 此页面已打开一段时间。请先验证身份，然后重试。
title.totp: 两步验证
title.totp_code: 输入动态码
title.totp_recovery: 恢复码
totp.code: 两步验证动态码
totp.code_hint: 请输入身份验证器应用显示的 6 位动态码，或者一个恢复码。
totp.lost: 如果手机和恢复码都丢失了，请联系管理员关闭两步验证。
totp.off: 除密码外，再用身份验证器应用的动态码保护你的账号。
totp.on: "两步验证已开启。未使用的恢复码：{1} 个。"
totp.set_up: 设置两步验证
totp.manage: 管理两步验证
totp.required: 管理员必须先开启两步验证，才能打开管理页面。
totp.scan: 请用身份验证器应用扫描此二维码，或者在应用中输入下方的密钥。
totp.qr: 供身份验证器应用扫描的二维码
totp.secret: 供身份验证器应用使用的密钥
totp.first_code: 应用显示的 6 位动态码
totp.signs_out: 开启后，你的启动器和其他浏览器会退出登录。
totp.launchers: "在启动器中，请使用启动器密码，或者通过浏览器登录。也可以依次输入密码、冒号和当前动态码，例如 password:123456。"
totp.turn_on: 开启
totp.turn_off: 关闭
totp.new_recovery: 生成新的恢复码
totp.recovery_means: 请妥善保存这些恢复码，它们只显示一次。手机丢失时，每个恢复码可以代替动态码使用一次。之前的恢复码已经失效。
totp.badge: 两步验证
totp.wrong_code: 动态码不正确。请检查手机的时间是否准确，然后重试。
totp.wrong_first_code: 动态码不正确。请检查应用中的密钥是否与本页一致，以及手机的时间是否准确。
totp.used_code: 这个动态码已经用过了。请等待应用显示下一个动态码。
totp.code_needed: "此账号已开启两步验证，还需要动态码。在启动器中，请使用启动器密码，或者按 password:123456 的格式附上当前动态码。"
totp.too_many: "动态码输错的次数太多。请在 {1}后重试，或者在网页上使用恢复码。"
totp.sign_in_expired: 本次登录已过期，请重新登录。
totp.setup_expired: 此页面打开的时间太长。请从应用中删除该条目，然后扫描新的二维码。
totp.already_on: 两步验证已经开启。如需更换应用，请先关闭。
totp.not_on: "账号 {1} 没有开启两步验证。"
done.totp_off: 两步验证已关闭。
confirm.remove_totp: 关闭两步验证
confirm_means.remove_totp: 该账号的所有会话都会结束，之后登录不再需要动态码。请先确认这个请求确实来自账号的主人。
history.totp_enabled: 开启了两步验证
history.totp_removed: 关闭了两步验证
history.totp_recovery_used: 使用了恢复码
history.totp_recovery_replaced: 更换了恢复码
