audit.replace_key: 更换签名密钥
history.key_planned: "已公布下一个密钥 {1}"
history.key_switched: "已按计划切换到密钥 {1}"
history.key_replaced_now: "已立即切换到密钥 {1}，并更换了 Yggdrasil Connect 的密钥"
