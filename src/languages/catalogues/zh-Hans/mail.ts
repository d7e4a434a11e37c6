import type { Translation } from '../../line.js';
import type { mail as english } from '../en/mail.js';

export const mail: Translation<typeof english> = {
  'mail.greeting': '{name}，你好：',
  'mail.detail': '{label}：{value}',
  'mail.time': '时间',
  'mail.device': '设备',
  'mail.ipAddress': 'IP 地址',
  'mail.by': '操作者',
  'mail.anAdmin': '管理员',
  'mail.openAccount': '查看我的账号',
  'mail.askForReset': '重置密码',
  'mail.notYou': '如果这不是你本人的操作，请立即重置密码，并联系本服务的运营方。',
  'mail.unexpected': '如果你对此并不知情，请联系本服务的运营方。',
  'mail.removed': '已移除：{list}。',
  'mail.thePassword': '密码',
  'mail.passkeys': '{count} 个通行密钥',
  'mail.identities': '{count} 个关联账号',
  'mail.apiKeys': '{count} 个 API 密钥',

  'mail.verifyEmail.subject': '请确认你在 {appName} 的邮箱',
  'mail.verifyEmail.body': '请确认此邮箱属于你的 {appName} 账号。',
  'mail.verifyEmail.button': '确认我的邮箱',
  'mail.verifyEmail.footnote': '链接在 24 小时内有效。如果你没有注册，请勿使用此链接，否则会替他人完成确认。',

  'mail.confirmEmailChange.subject': '请确认你在 {appName} 的新邮箱',
  'mail.confirmEmailChange.body': '请确认将你的 {appName} 账号改用此邮箱。',
  'mail.confirmEmailChange.button': '确认新邮箱',
  'mail.confirmEmailChange.footnote': '链接在 24 小时内有效。如果这不是你本人的申请，请勿使用此链接。',

  'mail.resetPassword.subject': '重置你的 {appName} 密码',
  'mail.resetPassword.body': '有人申请重置你的 {appName} 账号密码。',
  'mail.resetPassword.button': '设置新密码',
  'mail.resetPassword.footnote':
    '链接在 1 小时内有效，且只能使用一次。如果这不是你本人的申请，请忽略此邮件，账号不会有任何变化。',

  'mail.magicLink.subject': '登录 {appName}',
  'mail.magicLink.body': '这是你登录 {appName} 的链接。',
  'mail.magicLink.button': '登录',
  'mail.magicLink.footnote': '链接在 10 分钟内有效，且只能使用一次。如果这不是你本人的申请，请忽略此邮件。',

  'mail.invitation.subject': '你受邀加入 {appName} 上的团队',
  'mail.invitation.body': '{inviter} 邀请你加入团队“{teamName}”，角色为“{role}”。',
  'mail.invitation.someone': '有人',
  'mail.invitation.button': '查看邀请',
  'mail.invitation.footnote': '此邀请仅限本邮箱使用，7 天内有效。',

  'mail.emailChangeRequested.subject': '你的 {appName} 账号已申请更换邮箱',
  'mail.emailChangeRequested.body': '{newEmail} 确认后，你的账号将改用该邮箱。',
  'mail.emailChangeRequested.footnote': '如果这不是你本人的操作，请立即更改或重置密码，该申请会随之取消。',
  'mail.emailChanged.subject': '你的 {appName} 账号邮箱已更换',
  'mail.emailChanged.body': '你的账号现已改用 {newEmail}。',
  'mail.emailChanged.none': '你的账号已不再绑定邮箱。',

  'mail.passwordChanged.subject': '你的 {appName} 密码已更改',
  'mail.passwordChanged.body': '你的账号已设置新密码，其他设备均已退出登录。',
  'mail.passwordChanged.apiKeys': '账号的 API 密钥已全部撤销，请为你的脚本创建新密钥。',
  'mail.passwordChanged.lookOver': '如果曾有他人进入你的账号，请一并移除你不认识的通行密钥和关联账号。',

  'mail.passkey.added.subject': '你的 {appName} 账号已添加通行密钥',
  'mail.passkey.added.body': '通行密钥“{name}”现在可以登录你的账号。',
  'mail.passkey.deleted.subject': '你的 {appName} 账号已移除通行密钥',
  'mail.passkey.deleted.body': '通行密钥“{name}”已无法登录你的账号。',
  'mail.identity.linked.subject': '你的 {appName} 账号已添加关联账号（{provider}）',
  'mail.identity.linked.body': '关联账号（{provider}）现在可以登录你的账号。',
  'mail.identity.unlinked.subject': '你的 {appName} 账号已移除关联账号（{provider}）',
  'mail.identity.unlinked.body': '关联账号（{provider}）已从你的登录方式中移除。',
  'mail.api_key.created.subject': '你的 {appName} 账号已创建 API 密钥',
  'mail.api_key.created.body': 'API 密钥“{name}”现在可以代表你的账号进行操作。',

  'mail.two_factor.enabled.subject': '你的 {appName} 账号已开启两步验证',
  'mail.two_factor.enabled.body':
    '今后登录时，需要输入刚设置的身份验证器应用中的验证码。此前的应用和恢复码（如有）均已失效。',
  'mail.two_factor.disabled.subject': '你的 {appName} 账号已关闭两步验证',
  'mail.two_factor.disabled.body': '今后登录时不再需要输入验证码。',
  'mail.two_factor.recovery_codes_replaced.subject': '你的 {appName} 账号恢复码已更换',
  'mail.two_factor.recovery_codes_replaced.body': '你的账号已生成新的恢复码，旧的恢复码均已失效。',
  'mail.recoveryCodeUsed.subject': '你的 {appName} 账号使用了一个恢复码',
  'mail.recoveryCodeUsed.body': '你的账号使用了一个恢复码来代替身份验证器应用中的验证码。',
  'mail.recoveryCodeUsed.left': '你还剩 {count} 个恢复码。',
  'mail.recoveryCodeUsed.noneLeft': '你的恢复码已用完，请立即在账号中生成新的恢复码。',

  'mail.accountClaimed.subject': '你的 {appName} 账号此前的登录方式已移除',
  'mail.accountClaimed.body':
    '你刚刚证明了此邮箱归你所有。此前邮箱未经确认，账号有可能是他人创建的。为安全起见，此前的登录方式均已失效。',
  'mail.accountClaimed.next': '你可以在账号中设置新密码。',
  'mail.accountDeleted.subject': '你的 {appName} 账号已删除',
  'mail.accountDeleted.body': '你的 {appName} 账号已删除，所有设备均已退出登录。此操作无法撤销。',
};
