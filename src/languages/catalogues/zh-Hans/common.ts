import type { Translation } from '../../line.js';
import type { common as english } from '../en/common.js';

export const common: Translation<typeof english> = {
  'common.cancel': '取消',
  'common.close': '关闭',
  'common.continue': '继续',
  'common.copy': '复制',
  'common.copied': '已复制',
  'common.create': '创建',
  'common.delete': '删除',
  'common.edit': '编辑',
  'common.remove': '移除',
  'common.save': '保存',
  'common.showMore': '显示更多',
  'common.tryAgain': '重试',
  'common.signIn': '登录',
  'common.signOut': '退出登录',
  'common.name': '名称',
  'common.email': '邮箱',
  'common.password': '密码',
  'common.role': '角色',
  'common.device': '{system} 上的 {browser}',
  'common.unknownDevice': '未知设备',
  'common.needsScript': '此页面需要启用 JavaScript。',

  'role.OWNER': '所有者',
  'role.ADMIN': '管理员',
  'role.MANAGER': '主管',
  'role.MEMBER': '成员',
  'role.VIEWER': '查看者',
  'role.USER': '用户',

  'provider.github': 'GitHub',
  'provider.google': 'Google',
  'provider.wechat': '微信',
  'provider.oidc': '单点登录',
};
